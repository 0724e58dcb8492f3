// What the theme leaves out for keyboards and screen readers.

document.querySelector(".md-search")?.setAttribute("aria-label", "Search");

// A box that scrolls must take the focus, or its far end is out of a keyboard's reach. The theme
// sees to code only where there is a mouse.
function markScrollingBoxes() {
  for (const box of document.querySelectorAll(".hb-scroll, .md-typeset__scrollwrap, pre > code")) {
    if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
    else box.removeAttribute("tabindex");
  }
}

for (const event of ["load", "resize", "input"]) addEventListener(event, markScrollingBoxes);
document.fonts.addEventListener("loadingdone", markScrollingBoxes);
