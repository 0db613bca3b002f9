/** `node --import smnp/register app.js`. */
import { register } from "node:module";

register("./loader.js", import.meta.url);
