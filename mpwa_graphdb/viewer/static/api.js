// Talks to the server. A failure throws an Error whose message is meant for the user.

export function query(parameters) {
  return `?${new URLSearchParams(Object.entries(parameters).filter(([, value]) => value))}`;
}

export function get(route, parameters = {}) {
  return request(`/api/${route}${query(parameters)}`);
}

export function post(route, value) {
  const headers = { "Content-Type": "application/json" };
  return request(`/api/${route}`, { method: "POST", headers, body: JSON.stringify(value) });
}

async function request(url, options) {
  const response = await fetch(url, options).catch(() => {
    throw new Error("The viewer does not answer. Is mpwa-db browse still running?");
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}
