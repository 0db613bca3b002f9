import smnp from "smnp/vite";

export default { plugins: [smnp({ dts: true })] };
