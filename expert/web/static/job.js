// The page of a job: the answer follows the form.

import { form, update, valuesOf } from "./live.js";
import { recall } from "./memory.js";
import "./materials.js";

const feature = () => form().elements.feature.value;
const job = () => [`/?${valuesOf(form())}`];
// A size means something else in another feature, so each feature keeps its own.
const sizesOf = new Map();
let drawn = feature();

function changeFeature() {
  const sizes = [...form().querySelectorAll("[data-size]")];
  sizesOf.set(drawn, sizes.map((field) => [field.name, field.value]));
  const values = valuesOf(form());
  for (const field of sizes) values.delete(field.name);
  for (const [name, value] of sizesOf.get(feature()) ?? []) values.set(name, value);
  if (form().querySelector("#inserts").dataset.remember !== form().querySelector("[name=feature]:checked").dataset.tools) {
    values.delete("inserts");
  }
  return [`/?${values}`];
}

const request = () => (feature() === drawn ? job() : changeFeature());

document.addEventListener("input", ({ target }) => {
  if (!form().contains(target)) return;
  const redraw = target.matches("[data-redraws]");
  update(request, { redraw, pause: target.type === "text" });
});

document.addEventListener("shown", () => {
  if (drawn === form().querySelector("[name=feature][checked]").value) return;
  drawn = feature();
  if (recall("#inserts:placeholder-shown")) update(request);
});

document.addEventListener("submit", async (event) => {
  const source = event.target;
  if (source !== form() && !source.matches("[data-follow-up]")) return;
  event.preventDefault();
  const values = valuesOf(source, event.submitter);
  if (source === form()) update(request);
  else if (source.method === "get") await update(() => [`/?${values}`]);
  else if (!source.dataset.sent) {
    // A second press must not record the cut twice.
    source.dataset.sent = "yes";
    await update(() => [source.action, { method: "POST", body: values }]);
  }
  if (source !== form()) document.querySelector(`${new URL(source.action).hash} .reply`)?.scrollIntoView({ block: "nearest" });
});

for (const kind of ["focusin", "focusout"]) {
  document.addEventListener(kind, ({ target }) => {
    if (target.matches("[data-size]")) document.querySelector(`.mark-${target.name}`)?.classList.toggle("active", kind === "focusin");
  });
}

new IntersectionObserver(([answer]) => document.body.classList.toggle("answer-in-sight", answer.isIntersecting), {
  rootMargin: "0px 0px -160px",
}).observe(document.getElementById("answer"));

// An address that holds a job is shown as it was sent.
if (!location.search && recall()) update(request, { redraw: true });
