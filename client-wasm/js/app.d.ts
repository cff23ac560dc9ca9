// The app's bindings, which the build generates.
export default function start(options: { module_or_path: Promise<Response> }): Promise<unknown>;
