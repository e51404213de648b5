// The names on window are the ones that Voila's server and front end call.

// Voila calls voila_finish once it has started, provided that cellLoaded is set.
window.cellLoaded = true;
window.voila_finish = () => document.documentElement.classList.add("pmteach-started");

// The server calls this during a slow cell, only so that the connection stays open.
window.voila_heartbeat = () => {};
