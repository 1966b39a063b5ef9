import { boil } from "kettle";

await boil({ litres: 1 });
