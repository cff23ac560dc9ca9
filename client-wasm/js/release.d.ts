// The files of one release, which the build writes above the service worker.
declare const RELEASE: { name: string; core: string[]; later: string[] };
