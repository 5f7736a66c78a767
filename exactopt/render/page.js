// Reveals the steps one at a time. Without it they all show.
(() => {
  const steps = [...document.querySelectorAll("main > section")];
  if (steps.length < 2) return;
  const bar = document.createElement("nav");
  const status = document.createElement("span");
  status.setAttribute("aria-live", "polite");
  let shown = steps.length;
  const button = (id, text, target) => {
    const element = Object.assign(document.createElement("button"), { id, textContent: text });
    element.onclick = () => show(target());
    return bar.appendChild(element);
  };
  const start = button("start", "Step through", () => 1);
  const back = button("back", "Back", () => shown - 1);
  const next = button("next", "Next step", () => shown + 1);
  const all = button("all", "Show all", () => steps.length);
  function show(count, quietly) {
    const onward = count === shown + 1;
    shown = Math.min(Math.max(count, 1), steps.length);
    steps.forEach((step, k) => { step.hidden = k >= shown; });
    const finished = shown === steps.length;
    start.hidden = !finished;
    back.hidden = next.hidden = all.hidden = finished;
    back.disabled = shown === 1;
    status.textContent = finished ? "" : `${shown} of ${steps.length}`;
    if (quietly) return;
    (finished ? start : next).focus({ preventScroll: true });
    if (onward || !finished) steps[shown - 1].scrollIntoView();
  }
  bar.append(status);
  document.body.append(bar);
  show(shown, true);
})();
