/** Makes the text an element's only content, even if a page translator has replaced its text node. */
export function writeText(element: Element, text: string): void {
  const child = element.firstChild;
  // Changing a text node costs the browser less than replacing it.
  if (child?.nodeType !== element.TEXT_NODE || child.nextSibling) element.textContent = text;
  else if (child.nodeValue !== text) child.nodeValue = text;
}
