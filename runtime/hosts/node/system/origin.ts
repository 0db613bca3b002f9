/** In a copy of the runtime, the file that names the `dist` folder it came from. Git commonly ignores this folder. */
export const ORIGIN_FILE = "node_modules/.smnp-origin";
