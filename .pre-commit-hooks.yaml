# No hook takes file names: a deleted provider is never among them.
- id: docs-staged
  name: docs-staged
  description: Refreshes the generated blocks that the staged files affect.
  entry: docs-staged
  language: node
  pass_filenames: false
  always_run: true
- id: docs-staged-check
  name: docs-staged check
  description: Fails if any generated block is stale, and writes nothing.
  entry: docs-staged check
  language: node
  pass_filenames: false
  always_run: true
- id: docs-staged-pushed
  name: docs-staged check --pushed
  description: Fails if the pushed commits leave a generated block stale. Give it the pre-push stage.
  entry: docs-staged check --pushed
  language: node
  pass_filenames: false
  always_run: true
