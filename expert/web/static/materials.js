// Suggestions under the material's field, by touch or by keyboard.

const field = () => document.getElementById("material");
const list = () => document.getElementById("suggestions");

function element(tag, className, text) {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

function offer(materials) {
  list().replaceChildren(
    ...materials.map(({ name, iso_group, description }, index) => {
      const option = Object.assign(document.createElement("li"), { id: `suggestion-${index}` });
      option.setAttribute("role", "option");
      option.dataset.name = name;
      option.append(element("b", `iso iso-${iso_group}`, iso_group), element("b", "", name), element("small", "", description));
      return option;
    }),
  );
  list().hidden = !materials.length;
  field().setAttribute("aria-expanded", materials.length > 0);
  field().removeAttribute("aria-activedescendant");
}

function choose(option) {
  field().value = option.dataset.name;
  offer([]);
  field().dispatchEvent(new Event("input", { bubbles: true }));
}

document.addEventListener("input", async (event) => {
  if (event.target !== field() || !event.isTrusted) return;
  const name = field().value;
  const materials = await fetch(`/api/v1/materials?${new URLSearchParams({ name })}`)
    .then((reply) => (reply.ok ? reply.json() : []))
    .catch(() => []);
  if (name === field().value && document.activeElement === field()) offer(materials);
});

document.addEventListener("keydown", (event) => {
  if (event.target !== field() || list().hidden) return;
  const options = [...list().children];
  const at = options.findIndex((option) => option.id === field().getAttribute("aria-activedescendant"));
  if (event.key === "ArrowDown" || event.key === "ArrowUp") {
    const chosen = options.at(event.key === "ArrowDown" ? (at + 1) % options.length : Math.max(at, 0) - 1);
    for (const option of options) option.setAttribute("aria-selected", option === chosen);
    field().setAttribute("aria-activedescendant", chosen.id);
  } else if (event.key === "Enter" && at >= 0) choose(options[at]);
  else if (event.key === "Enter" || event.key === "Escape") offer([]);
  else return;
  event.preventDefault();
});

// A press on the list must not take the focus, or the list would close before the click.
document.addEventListener("mousedown", (event) => list().contains(event.target) && event.preventDefault());
document.addEventListener("click", ({ target }) => target.closest("#suggestions li") && choose(target.closest("li")));
document.addEventListener("focusout", ({ target }) => target === field() && offer([]));
