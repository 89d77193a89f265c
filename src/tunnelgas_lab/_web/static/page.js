const element = (id) => document.getElementById(id);
const [form, results, progress, contour] = ["inputs", "results", "progress", "nozzle"].map(element);
const TYPING_PAUSE = 80; // ms
const TICK = 300; // ms between reports of progress

let plot = new URLSearchParams(location.search).get("plot"); // the Show choice, which outlasts its menu
let request, typing;

function showError({ field, error } = {}) {
  document.querySelectorAll(".error").forEach((message) => (message.textContent = ""));
  form.querySelectorAll("[aria-invalid]").forEach((input) => input.removeAttribute("aria-invalid"));
  if (!error) return;
  results.replaceChildren(); // old numbers must not pass for these inputs'
  const beside = element(`${field}-error`);
  element("general").textContent = beside ? `No result (see ${field}): ${error}` : `No result: ${error}`;
  if (!beside) return;
  beside.textContent = error;
  element(field).setAttribute("aria-invalid", "true");
  beside.closest("details")?.setAttribute("open", "");
}

function currentQuery() {
  const filled = [...new FormData(form)].filter(([name, value]) => value.trim() || name === "gas");
  return new URLSearchParams(plot ? [...filled, ["plot", plot]] : filled);
}

// The address holds this tab's inputs, and each link those that its tab had last.
function remember() {
  const query = currentQuery();
  sessionStorage.setItem(query.get("tab"), query);
  sessionStorage.setItem(document.querySelector("nav [aria-current]").dataset.title, query); // with its mode
  for (const link of document.querySelectorAll("a[data-tab]")) {
    const { title, tab } = link.dataset;
    const last = new URLSearchParams(sessionStorage.getItem(title ?? tab) ?? { tab });
    last.set("units", query.get("units"));
    link.search = last;
  }
  element("example").search = new URLSearchParams({ tab: query.get("tab"), units: query.get("units") });
  return query;
}

async function ask(address, settings) {
  let response;
  try {
    response = await fetch(address, settings);
  } catch {
    return { error: "the calculator gave no answer. Is tunnelgas serve still running?" };
  }
  const refusal = { error: `the calculator could not work on these inputs (HTTP ${response.status})` };
  return response.json().catch(() => refusal);
}

// The server gets the contour, and gives the key by which the address names it.
async function sendContour(body, signal) {
  const { most, tooLarge } = contour.dataset;
  if (body.size > most) return { field: "nozzle", error: tooLarge };
  const reply = await ask("contours", { method: "POST", body, signal });
  if (reply.key && !signal.aborted) element("contour-key").value = reply.key;
  return reply;
}

// A new design waits under "Analyse a wall", with its conditions. One that was seen before displaces nothing.
function handOn({ design, analysis }) {
  if (!analysis || sessionStorage.getItem("design") === design) return;
  sessionStorage.setItem("design", design);
  sessionStorage.setItem(new URLSearchParams(analysis).get("tab"), analysis);
  remember();
}

function showProgress(signal) {
  const start = Date.now();
  const clock = setInterval(async () => {
    const { compiling } = await ask("progress", { signal });
    if (signal.aborted) return;
    const work = compiling ? "Compiling its kernels, which takes some seconds, once" : "Working";
    progress.lastChild.textContent = `${work}: ${((Date.now() - start) / 1000).toFixed(0)} s`;
    progress.hidden = false;
  }, TICK);
  signal.addEventListener("abort", () => {
    clearInterval(clock);
    progress.hidden = true;
  });
}

function show(answer) {
  const focused = document.activeElement.id;
  showError(answer);
  handOn(answer);
  if (answer.html) results.innerHTML = answer.html; // which the server has escaped
  if (focused === "plot") element("plot")?.focus();
  results.querySelector("img")?.addEventListener("error", (event) => {
    event.target.parentElement.replaceWith("There is no chart of these inputs.");
  });
  results.removeAttribute("aria-busy");
}

async function update() {
  const { signal } = (request = new AbortController());
  showProgress(signal);
  let answer = contour?.value.trim() ? await sendContour(new Blob([contour.value]), signal) : {};
  if (signal.aborted) return;
  const query = remember();
  history.replaceState(null, "", `?${query}`);
  if (!answer.error) answer = await ask(`results?${query}`, { signal });
  if (signal.aborted) return;
  request.abort(); // which ends the report of progress
  show(answer);
}

// Giving up a request closes its connection, and the server then stops working on it.
function giveUp() {
  request?.abort();
  clearTimeout(typing);
}

function changed() {
  giveUp();
  remember();
  results.setAttribute("aria-busy", "true");
  typing = setTimeout(update, TYPING_PAUSE);
}

// A workbook, a drawing or a mesh has a key, and no text to show.
function setContour(text, key = "") {
  contour.value = text;
  element("contour-key").value = key;
  element("contour-held").hidden = Boolean(text) || !key;
  changed();
}

async function upload(input) {
  const [file] = input.files;
  input.value = ""; // so that the same file can be chosen again
  if (!file) return;
  giveUp();
  const { signal } = (request = new AbortController());
  const reply = await sendContour(file, signal);
  if (signal.aborted) return;
  if (reply.error) show(reply);
  else setContour(reply.text ?? "", reply.key);
}

document.addEventListener("input", ({ target }) => {
  if (target.id === "plot") plot = target.value;
  if (target.id === "contour-file") upload(target);
  else if (target === contour) setContour(contour.value);
  else changed();
});
element("contour-clear")?.addEventListener("click", () => setContour(""));
form.addEventListener("submit", (event) => event.preventDefault());
update();
