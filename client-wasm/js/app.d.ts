// The app's bindings, which the build generates.
export default function start(options: { module_or_path: Promise<Response> }): Promise<unknown>;
// Once the app has started, this only returns its exports.
export function initSync(): unknown;
