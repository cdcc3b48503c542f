// The page of a part: the outline follows the tables, and the plan is made when asked for.

import { form, update } from "./live.js";
import { recall } from "./memory.js";
import "./materials.js";

const byId = (id) => document.getElementById(id);
let opened;

// Empty fields are sent too, so that an empty row stays in its table.
function request(more = {}) {
  const body = new URLSearchParams(new FormData(form()));
  for (const [name, value] of Object.entries(more)) body.set(name, value);
  return ["/part", { method: "POST", body }];
}

async function plan() {
  const button = byId("submit");
  button.textContent = "Planning\u2026";
  document.body.classList.add("planning");
  await update(() => request({ show: "plan" }));
  document.body.classList.remove("planning");
  button.textContent = "Plan the part";
  // Someone who has gone on typing keeps their place.
  if (byId("answer").children.length) (form().querySelector("[aria-invalid]") ?? byId("answer")).focus();
}

async function openDrawing(file) {
  const units = form().elements.units.value;
  const offline = { problems: [{ text: "it could not be sent" }] };
  const tooLarge = { problems: [{ text: `it is above the limit of ${byId("drawing").dataset.megabytes} MB` }] };
  const read =
    file.size > byId("drawing").dataset.megabytes * 1e6
      ? tooLarge
      : await fetch(`/api/v1/drawing?units=${units}`, { method: "POST", body: file })
          .then((reply) => reply.json())
          .catch(() => offline);
  byId("drawing").value = "";
  if (read.problems) {
    byId("drawing-error").textContent = `${file.name}: ${read.problems[0].text}`;
    byId("drawing-error").scrollIntoView({ block: "nearest" });
    return;
  }
  opened = file;
  const name = form().elements.name.value || file.name.replace(/\.dxf$/i, "");
  const drawn = { name, contour: JSON.stringify(read.contour), contour_units: units, drawing_notes: read.notes.join(" ") };
  update(() => request(drawn), { redraw: true });
}

function markRow() {
  for (const mark of document.querySelectorAll(".mark")) {
    mark.classList.toggle("active", mark.classList.contains(document.activeElement.closest("[data-mark]")?.dataset.mark));
  }
}

document.addEventListener("input", ({ target }) => {
  if (target.type === "file") target.files[0] && openDrawing(target.files[0]);
  // A drawing that names no unit is read in the form's, so it is read again.
  else if (target.name === "units" && opened && form().elements.contour) openDrawing(opened);
  else if (form().contains(target)) update(request, { redraw: target.matches("[data-redraws]"), pause: target.type === "text" });
});

document.addEventListener("submit", (event) => {
  if (event.target !== form()) return;
  event.preventDefault();
  const { name, value } = event.submitter;
  if (name === "edit") update(() => request({ edit: value }), { redraw: true });
  else plan();
});

document.addEventListener("focusin", markRow);
document.addEventListener("shown", markRow);

for (const kind of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(kind, (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dragging", kind === "dragover");
    if (kind === "drop") openDrawing(event.dataTransfer.files[0]);
  });
}

// An address that holds a part is shown as it was sent.
if (!location.search && recall()) update(request, { redraw: true });
