### What shows before the app runs. The build writes these into the page and its first scripts.

startup-description = A private planner for tasks, events and someday ideas.
startup-needs-javascript = Hushday needs JavaScript, because it encrypts your plans in this browser. Please turn it on for this site.
startup-needs-https = Hushday needs a secure connection to encrypt your plans. Open it at an https:// address, or at localhost on the machine that runs it.
startup-needs-webassembly = Hushday needs WebAssembly to encrypt your plans, and this browser has it turned off or lacks it. Allow it for this site (strict security modes turn it off), or use another browser.
startup-needs-simd = Hushday needs WebAssembly with SIMD to encrypt your plans, and this browser or its processor is too old for that. Please update the browser, or use another device.
startup-old-browser = This browser is too old for Hushday, or has a part turned off that it needs. Please update it, or use another browser: Chrome or Edge 123, Firefox 121, Safari 17.5, or later.
startup-cannot-run = This browser cannot run Hushday's WebAssembly. Nothing was lost. Please update it, or use another browser.
startup-not-loaded = Hushday could not load. Nothing was lost. Check your connection, then reload the page.
