const token = new URLSearchParams(location.search).get("token") ?? "";

/** An answer that is not a success. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {{message: string} & Record<string, any>} body
   */
  constructor(status, body) {
    super(body.message);
    this.status = status;
    this.body = body;
  }
}

/**
 * Calls a route under api/. Addresses are relative, so that a proxy may put the pages under any path.
 * @param {"GET" | "POST" | "PUT"} method
 * @param {string} route
 * @param {Record<string, any>} [values] the query of a GET, or else the body, which is sent as JSON unless it is FormData
 * @returns {Promise<any>}
 */
export async function call(method, route, values = {}) {
  const reading = method === "GET";
  const response = await fetch(`api/${route}${reading ? `?${new URLSearchParams(values)}` : ""}`, {
    method,
    headers: { "Orar-Token": token, ...(values instanceof FormData ? {} : { "Content-Type": "application/json" }) },
    body: reading ? null : values instanceof FormData ? values : JSON.stringify(values),
  }).catch(() => {
    throw new Error("The server does not answer. Nothing on this page is lost; try again in a moment.");
  });
  const type = response.headers.get("Content-Type") ?? "";
  // No route under api/ answers with a page, so one is a proxy's.
  if (type.startsWith("text/html")) throw new Error(`A proxy before the server answered ${response.status} ${response.statusText}`.trim());
  const body = type.startsWith("application/json") ? await response.json() : { message: await response.text() };
  if (!response.ok) throw new Refusal(response.status, body);
  return body;
}

/** @param {string} route of a file to download */
export const address = (route) => `${route}?${new URLSearchParams({ token })}`;

/** @param {string} link as the server gives it, which is relative unless it has a public address */
export const absolute = (link) => new URL(link, location.href).href;

/**
 * Runs a task now, and again after each pause while the page is in view.
 * @param {() => Promise<void>} task
 * @param {number} milliseconds
 */
export async function repeat(task, milliseconds) {
  await task();
  const later = () => setTimeout(() => (document.hidden ? later() : repeat(task, milliseconds)), milliseconds);
  later();
}
