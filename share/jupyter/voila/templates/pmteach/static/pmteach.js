// The names on window are the ones that Voila's server and front end call.

// Voila calls voila_finish once it has started, provided that cellLoaded is set.
window.cellLoaded = true;
window.voila_finish = () => document.documentElement.classList.add("pmteach-started");

// The server calls this during a slow cell, only so that the connection stays open.
window.voila_heartbeat = () => {};

// A closing tab asks the server to end its kernel, which is refused unless the request repeats
// this cookie. Voila does not set it, so every reload would leave a kernel behind.
document.addEventListener("DOMContentLoaded", () => {
  if (/\b_xsrf=/.test(document.cookie)) return;
  const digits = [...crypto.getRandomValues(new Uint8Array(32))].map((byte) => (byte % 16).toString(16));
  const path = document.body.dataset.baseUrl.replace(/voila\/$/, "");
  document.cookie = `_xsrf=${digits.join("")}; path=${path}; samesite=strict`;
});
