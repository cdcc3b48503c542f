// The lathe, the units, the control and the tools owned, kept in this browser.

const KEY = "insert-expert";

function stored() {
  try {
    return JSON.parse(localStorage.getItem(KEY))?.fields ?? {};
  } catch {
    return {};
  }
}

// Only what the user changes is kept: opening someone else's link must not replace their own lathe.
// A bare number is kept with its unit, since the units may change.
function remember(field) {
  const unit = /\d$/.test(field.value.trim()) && field.closest(".box")?.querySelector(".unit")?.textContent;
  const value = unit && unit !== "rpm" ? `${field.value.trim()} ${unit}` : field.value;
  try {
    localStorage.setItem(KEY, JSON.stringify({ format: 1, fields: { ...stored(), [field.dataset.remember]: value } }));
  } catch {
    // Storage is switched off; the address still holds the job.
  }
}

// Fill in the fields that match. Say whether any changed.
export function recall(selector = "[data-remember]") {
  const fields = stored();
  let changed = false;
  for (const field of document.querySelectorAll(selector)) {
    const value = fields[field.dataset.remember];
    if (value === undefined || (field.options && ![...field.options].some((option) => option.value === value))) continue;
    if (field.type === "radio") {
      if (field.value === value && !field.checked) changed = field.checked = true;
    } else if (field.value !== value) {
      field.value = value;
      changed = true;
    }
  }
  return changed;
}

document.addEventListener("input", ({ target }) => target.dataset.remember && remember(target));
document.addEventListener("shown", () => recall("#dialect"));
recall("#dialect");
