/** Makes `shown`'s children equal to `wanted`'s. What is the same stays, so no picture reloads and no input empties. */
export function morphChildren(shown: Element, wanted: Element): void {
  const [old, fresh] = [[...shown.childNodes], [...wanted.childNodes]];
  // Matching from the end first keeps what follows an added or removed block.
  let kept: Node | null = null;
  while (old.length > 0 && old[old.length - 1].isEqualNode(fresh[fresh.length - 1] ?? null)) {
    kept = old.pop() ?? null;
    fresh.pop();
  }
  for (const extra of old.splice(fresh.length)) extra.remove();
  fresh.forEach((node, index) => (index < old.length ? morph(old[index], node) : shown.insertBefore(node, kept)));
}

function morph(shown: ChildNode, wanted: ChildNode): void {
  if (shown.isEqualNode(wanted)) return;
  if (!(shown instanceof Element && wanted instanceof Element && shown.nodeName === wanted.nodeName)) {
    return shown.replaceWith(wanted);
  }
  morphAttributes(shown, wanted);
  morphChildren(shown, wanted);
}

export function morphAttributes(shown: Element, wanted: Element): void {
  for (const name of shown.getAttributeNames()) if (!wanted.hasAttribute(name)) shown.removeAttribute(name);
  for (const attribute of wanted.attributes) {
    // As a node, because the parser accepts names that `setAttribute` refuses.
    if (shown.getAttribute(attribute.name) !== attribute.value) shown.setAttributeNode(attribute.cloneNode() as Attr);
  }
}
