// For explain_test.sh. Appended to a page of --explain, it steps through the page by keyboard, and
// writes what it finds into an output element.
"use strict";

addEventListener("load", () => {
  const faults = [];
  const expect = (holds, fault) => holds || faults.push(fault);
  const steppers = document.querySelectorAll(".controls");
  for (const controls of steppers) {
    const section = controls.closest("section");
    const next = controls.querySelectorAll("button")[2];
    const press = (key) => next.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    const count = (selector) => section.querySelectorAll(selector).length;
    next.focus();
    expect(document.activeElement === next, "no focus");
    const start = section.innerHTML;
    expect(count("tr.later") > 0 && count(".now") === 0, "does not begin at the start");
    press("ArrowRight");
    const first = section.innerHTML;
    expect(first !== start && count(".now") > 0, "no step forward");
    next.click();
    expect(section.innerHTML !== first, "the button does nothing");
    press("ArrowLeft");
    expect(section.querySelector(".counter").textContent.startsWith("Step 1 of"), "no step back");
    press("End");
    expect(count(".later") === 0, "parts are missing at the end");
    expect(section.querySelector(".caption").textContent !== "", "no caption");
  }
  if (steppers.length > 0) {
    const before = steppers[0].textContent;
    steppers[0].scrollIntoView();
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft", bubbles: true }));
    expect(steppers[0].textContent !== before, "the keys need a focus");
  }
  const root = document.documentElement;
  expect(root.scrollWidth <= root.clientWidth, "wider than the window");
  expect(!document.querySelector("b, img:not([src^='data:'])"), "text became markup");
  const pictures = Array.from(document.images).filter((image) => image.naturalWidth === 512);
  document.body.appendChild(document.createElement("output")).textContent =
    `steppers ${steppers.length}, pictures ${pictures.length}, faults ${faults.join("; ") || "none"}`;
});
