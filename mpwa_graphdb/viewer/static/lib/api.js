// Talks to the server. A failure throws an Error whose message is meant for the user.
// The Error also has the other keys of the server's answer, such as `near`.

export function query(parameters) {
  return `?${new URLSearchParams(Object.entries(parameters).filter(([, value]) => value))}`;
}

export function get(route, parameters = {}) {
  return request(`/api/${route}${query(parameters)}`);
}

const kept = new Map();

/** As `get`, for a slow route. Its last answer is kept until the page saves something. */
export async function getKept(route, parameters) {
  const key = query(parameters);
  if (kept.get(route)?.key !== key) kept.set(route, { key, answer: await get(route, parameters) });
  return kept.get(route).answer;
}

export function post(route, value) {
  kept.clear();
  const headers = { "Content-Type": "application/json" };
  return request(`/api/${route}`, { method: "POST", headers, body: JSON.stringify(value) });
}

async function request(url, options) {
  const response = await fetch(url, options).catch(() => {
    throw new Error("The viewer does not answer. Is mpwa-db browse still running?");
  });
  const answer = await response.json();
  if (!response.ok) throw Object.assign(new Error(answer.error), answer);
  return answer;
}
