// Keeps a page in step with its form. The server renders the whole page; this swaps in the parts that changed.

const byId = (id) => document.getElementById(id);
const PAUSE_MS = 220;
const LONGEST_ADDRESS = 8000;
let timer, next, running;

export const form = () => byId("form");

export function valuesOf(source, submitter) {
  const values = new URLSearchParams([...new FormData(source)].filter(([, value]) => value !== ""));
  if (submitter?.name) values.set(submitter.name, submitter.value);
  return values;
}

// `request` gives the arguments of fetch when its turn comes. With `redraw`, the form is replaced too.
export function update(request, { redraw = false, pause = false } = {}) {
  clearTimeout(timer);
  next = { request, redraw: redraw || next?.redraw };
  document.querySelector("main").setAttribute("aria-busy", "true");
  if (pause) timer = setTimeout(run, PAUSE_MS);
  else return run();
}

// One request at a time, so that fast typing costs the server little and no old answer arrives late.
async function run() {
  if (running) return running;
  running = (async () => {
    while (next) {
      const { request, redraw } = next;
      next = null;
      const page = await load(request);
      if (next) next.redraw ||= redraw;
      else show(page, redraw);
    }
    document.querySelector("main").removeAttribute("aria-busy");
  })();
  await running.finally(() => (running = null));
}

async function load(request) {
  const offline = `<div id="answer"><section class="card notice stop"><h2>The server does not answer</h2>
    <p>Check that it still runs, then press Enter in any field.</p></section></div>`;
  const html = await fetch(...request()).then((reply) => reply.text()).catch(() => offline);
  return new DOMParser().parseFromString(html, "text/html");
}

function show(page, redraw) {
  const focused = document.activeElement;
  const opened = [...document.querySelectorAll("details[open]")].map((details) => details.id);
  const fresh = page.getElementById("form");
  if (fresh && redraw) form().replaceChildren(...fresh.cloneNode(true).childNodes);
  for (const part of document.querySelectorAll("[data-live]")) {
    const replacement = page.getElementById(part.id);
    if (!part.isConnected || (fresh && !replacement)) continue;
    // A picture that cannot be drawn just now keeps its last state, dimmed.
    const stale = part.classList.toggle("stale", replacement?.hasAttribute("data-stale") ?? false);
    if (!stale) part.replaceChildren(...(replacement?.cloneNode(true).childNodes ?? []));
  }
  for (const field of form().elements) {
    if (page.getElementById(field.id)?.hasAttribute("aria-invalid")) field.setAttribute("aria-invalid", "true");
    else field.removeAttribute("aria-invalid");
  }
  for (const id of opened) byId(id)?.setAttribute("open", "");
  if (fresh?.dataset.focus) byId(fresh.dataset.focus).focus();
  else if (!focused.isConnected) (byId(focused.id) ?? byId("answer")).focus({ preventScroll: true });
  if (fresh) {
    document.title = page.title;
    const address = fresh.dataset.address;
    history.replaceState(null, "", address.length < LONGEST_ADDRESS ? address : address.split("?")[0]);
  }
  document.dispatchEvent(new Event("shown"));
}

// "50 mm" must not stand beside "in".
function hideSpareUnits() {
  for (const unit of document.querySelectorAll(".unit")) {
    unit.hidden = /[a-z]{2}|"/i.test(unit.parentNode.firstElementChild.value);
  }
}

document.documentElement.classList.add("scripted");
document.addEventListener("input", hideSpareUnits);
document.addEventListener("shown", hideSpareUnits);
hideSpareUnits();

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[data-field], a[data-print]");
  if (!link) return;
  event.preventDefault();
  if (link.matches("[data-print]")) {
    const sheet = open(link.href);
    sheet?.addEventListener("load", () => sheet.print());
    return;
  }
  const field = byId(link.getAttribute("href").slice(1));
  field.closest("details")?.setAttribute("open", "");
  (field.querySelector("input:not([type=hidden]), select") ?? field).focus();
});
