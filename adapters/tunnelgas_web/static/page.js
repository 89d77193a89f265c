const form = document.getElementById("inputs");
const results = document.getElementById("results");
const progress = document.getElementById("progress");
let request, typing, clock;

function showError({ field, error } = {}) {
  document.querySelectorAll(".error").forEach((own) => (own.textContent = ""));
  form.querySelectorAll("[aria-invalid]").forEach((own) => own.removeAttribute("aria-invalid"));
  if (!error) return;
  results.replaceChildren(); // old numbers must not pass for these inputs'
  const beside = document.getElementById(`${field}-error`);
  document.getElementById("general").textContent = beside ? `No result: see ${field}.` : error;
  if (!beside) return;
  beside.textContent = error;
  document.getElementById(field).setAttribute("aria-invalid", "true");
  beside.closest("details")?.setAttribute("open", "");
}

async function update(plot) {
  const filled = [...new FormData(form)].filter(([name, value]) => value.trim() || name === "gas");
  const query = new URLSearchParams(plot ? [...filled, ["plot", plot]] : filled);
  history.replaceState(null, "", `?${query}`);
  for (const link of document.querySelectorAll("nav a")) {
    link.search = `${link.search.split("&")[0]}&units=${query.get("units")}`;
  }
  request?.abort();
  const own = (request = new AbortController());
  const start = Date.now();
  clearInterval(clock);
  clock = setInterval(() => {
    progress.hidden = false;
    progress.lastChild.textContent = `Working, ${((Date.now() - start) / 1000).toFixed(0)} s`;
  }, 300);
  let answer;
  try {
    answer = await (await fetch(`results?${query}`, { signal: own.signal })).json();
  } catch {
    answer = { error: "The calculator gave no answer. Is tunnelgas serve still running?" };
  }
  if (own.signal.aborted) return;
  clearInterval(clock);
  progress.hidden = true;
  const focused = document.activeElement.id;
  showError(answer);
  if (answer.html) results.innerHTML = answer.html; // which the server has escaped
  if (focused === "plot") document.getElementById("plot")?.focus();
  results.removeAttribute("aria-busy");
}

document.addEventListener("input", () => {
  results.setAttribute("aria-busy", "true");
  request?.abort();
  clearTimeout(typing);
  typing = setTimeout(update, 80);
});
form.addEventListener("submit", (event) => event.preventDefault());
update(new URLSearchParams(location.search).get("plot"));
