// The hashed names of the WebAssembly modules, which the build generates.
export type Asset = { url: string; integrity: string };
export type WorkerAssets = { wasm: Asset; script: Asset };
declare const assets: { app: Asset; workerHost: Asset; workers: Record<string, WorkerAssets> };
export default assets;
