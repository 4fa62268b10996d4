// Narrows the list of students and sections as the reader types. Enter opens the first that is left.

const search = /** @type {HTMLInputElement} */ (document.getElementById("search"));
const links = [.../** @type {NodeListOf<HTMLAnchorElement>} */ (document.querySelectorAll("#directory a"))];

/**
 * @param {string} text
 * @returns {string} the text without case and accents
 */
function fold(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

search.addEventListener("input", () => {
  const wanted = fold(search.value.trim());
  for (const link of links) link.hidden = !fold(link.text).includes(wanted);
});
search.addEventListener("keydown", (event) => {
  if (event.key === "Enter") links.find((link) => !link.hidden)?.click();
});
