// The front end of every widget. Python sends HTML; this shows it and reports what the user does.
//
//   data-click, data-input, data-submit, data-paste   name the action for that event
//   data-arg                                          is sent along with it
//   data-key                                          names a key that clicks the element
//   data-after                                        clicks the element after so many milliseconds

const BUSY_AFTER_MS = 300;
const SILENT_AFTER_MS = 30000;
const WHOLE_MATRIX = /[\t\n;[&]|\{\{/;

// Change `old` to look like `fresh`, in place, so that focus, scrolling and open folds survive.
function morph(old, fresh) {
  const freshChildren = [...fresh.childNodes];
  freshChildren.forEach((node, index) => {
    const current = old.childNodes[index];
    if (!current) old.append(node);
    else if (current.isEqualNode(node)) return;
    else if (!(node instanceof HTMLElement) || current.nodeName !== node.nodeName) current.replaceWith(node);
    else {
      copyAttributes(current, node);
      morph(current, node);
    }
  });
  while (old.childNodes.length > freshChildren.length) old.lastChild.remove();
}

function copyAttributes(old, fresh) {
  for (const name of old.getAttributeNames()) {
    if (name !== "open" && !fresh.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
}

function download({ name, text }) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10000);
}

function render({ model, el }) {
  el.classList.add("pm", "pm-panel");
  el.dataset.lmSuppressShortcuts = "true"; // or JupyterLab takes the keys for itself
  el.innerHTML = '<div></div><div class="pm-working" role="status"></div>';
  const [content, working] = el.children;

  // One event is with Python at a time. The rest wait here, where typing is merged.
  const queue = [];
  let asked = null;
  let timers = [];
  let autoClick;

  function send(action, source, text) {
    const event = { action, arg: source.dataset.arg ?? "", text };
    const last = queue.at(-1);
    const sameField = last?.action === action && last.arg === event.arg;
    if (sameField && action === source.dataset.input) queue.pop();
    queue.push(event);
    if (!asked) askNext();
  }

  function askNext() {
    timers.forEach(clearTimeout);
    asked = queue.length ? Math.random().toString(36).slice(2) : null;
    el.setAttribute("aria-busy", Boolean(asked));
    if (!asked) return void (working.textContent = "");
    const say = (text, ms) => setTimeout(() => (working.textContent = text), ms);
    timers = [
      say("Working…", BUSY_AFTER_MS),
      say("No answer yet. If Python has stopped, reload the page.", SILENT_AFTER_MS),
    ];
    model.send({ ...queue.shift(), id: asked });
  }

  function show() {
    if (asked && model.get("_answered") === asked) askNext();
    const fresh = document.createElement("div");
    fresh.innerHTML = model.get("_html");
    morph(content, fresh);
    if (asked) return; // Python has not seen all the typing yet, so leave the fields alone
    for (const field of content.querySelectorAll("[data-value]")) {
      if (field.value !== field.dataset.value) field.value = field.dataset.value;
    }
    clearTimeout(autoClick);
    const timed = content.querySelector("[data-after]");
    if (timed) autoClick = setTimeout(() => timed.click(), Number(timed.dataset.after));
  }

  function on(type, handle) {
    content.addEventListener(type, (event) => {
      const source = event.target.closest(`[data-${type}]`);
      if (source) handle(source.dataset[type], source, event);
    });
  }

  on("click", (action, source) => {
    if (source.getAttribute("aria-disabled") !== "true") send(action, source, "");
  });
  on("input", (action, source) => send(action, source, source.value));
  on("submit", (action, source, event) => {
    event.preventDefault();
    send(action, source, "");
  });
  on("paste", (action, source, event) => {
    const text = event.clipboardData.getData("text");
    if (!WHOLE_MATRIX.test(text.trim())) return;
    event.preventDefault();
    send(action, source, text);
  });
  content.addEventListener("focusin", ({ target }) => target.dataset.paste && target.select());
  content.addEventListener("keydown", (event) => {
    if (event.target.matches("input, textarea, select, .pm-scroll") || event.altKey) return;
    const name = (event.ctrlKey || event.metaKey ? "Ctrl+" : "") + event.key;
    const button = [...content.querySelectorAll("[data-key]")].find((b) => b.dataset.key === name);
    if (!button) return;
    event.preventDefault();
    event.stopPropagation();
    button.click();
  });

  const onMessage = (message) => asked && message.download && download(message.download);
  model.on("change:_html", show);
  model.on("change:_answered", show);
  model.on("msg:custom", onMessage);
  show();
  return () => [...timers, autoClick].forEach(clearTimeout);
}

export default { render };
