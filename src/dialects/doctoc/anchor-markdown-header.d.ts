// Neither version of the package ships types. Each gives `[text](#anchor)`.
declare module "anchor-markdown-header" {
  export default function link(text: string, site: string, repeat: number, id?: string): string;
}

declare module "anchor-markdown-header-0.6" {
  export default function link(text: string, site: string, repeat: number): string;
}
