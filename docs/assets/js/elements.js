// Makes elements. Their children are nodes or plain text, so nothing given is ever read as markup.

export function html(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}
