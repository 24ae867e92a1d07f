"use strict";
(() => {
  const byId = (id) => document.getElementById(id);
  const steps = JSON.parse(byId("steps").textContent) ?? [];
  const words = document.querySelectorAll(".word");
  const slider = byId("slider");
  const elements = (ids) => (ids ?? []).map(byId).filter(Boolean);

  // An element appears at the first step that names it as made.
  const madeAt = new Map();
  steps.forEach((step, i) => {
    for (const element of elements(step.made)) {
      if (!madeAt.has(element)) madeAt.set(element, i + 1);
    }
  });

  let current = 0;
  let lit = [];

  function light(ids, name) {
    for (const element of elements(ids)) {
      element.classList.add(name);
      lit.push(element);
    }
  }

  function show(wanted) {
    current = Math.max(0, Math.min(steps.length, wanted));
    const step = steps[current - 1];
    const atEnd = current === steps.length;

    for (const [element, at] of madeAt) element.classList.toggle("future", at > current);
    for (const element of lit) element.classList.remove("new", "source", "fired");
    lit = [];
    words.forEach((word, i) => word.classList.toggle("covered", Boolean(step) && step.from <= i && i < step.to));
    if (step) {
      light(step.sources, "source");
      light([`rule-${step.rule}`], "fired");
      light(step.made, "new");
    }

    byId("op").textContent = step?.op ?? "";
    byId("op").className = step?.tone ?? "";
    byId("say").textContent = step?.say ?? (atEnd ? "The parser has nothing to do." : "Press Next or → to begin.");
    byId("counter").textContent = `${current} / ${steps.length}`;
    byId("first").disabled = byId("back").disabled = current === 0;
    byId("next").disabled = byId("last").disabled = atEnd;
    byId("result").hidden = !atEnd;
    slider.value = current;
    (atEnd ? byId("result") : lit.at(-1))?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  const moves = {
    first: () => 0,
    back: () => current - 1,
    next: () => current + 1,
    last: () => steps.length,
  };
  const keys = { Home: "first", ArrowLeft: "back", PageUp: "back", ArrowRight: "next", PageDown: "next", End: "last" };

  for (const [id, move] of Object.entries(moves)) byId(id).addEventListener("click", () => show(move()));
  slider.max = steps.length;
  slider.addEventListener("input", () => show(Number(slider.value)));
  document.addEventListener("keydown", (event) => {
    if (event.key in keys && !event.altKey && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      show(moves[keys[event.key]]());
    }
  });
  show(0);
})();
