import { boil } from "kettle";

// #region usage
await boil({ litres: 1 });
// #endregion
