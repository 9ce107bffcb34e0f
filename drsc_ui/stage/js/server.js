// Questions to the stage's routes, or to whatever stands in for them.

/** The server answered, and said no. Any other error means that it was not reached. */
export class Refusal extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export const SUPERSEDED = 409;
export const UNKNOWN_TICKET = 410;

/** @param {unknown} error The engine's refusal, or else it is thrown again. */
export function reasonFor(error) {
  const passing = [SUPERSEDED, UNKNOWN_TICKET];
  if (error instanceof Refusal && !passing.includes(error.status)) return error.message;
  throw error;
}

let asking = new AbortController();

/** End every request that is on its way, and so the server's work on it. */
export function dropRequests() {
  asking.abort();
  asking = new AbortController();
}

/** @typedef {(route: string, question: any, signal?: AbortSignal) => Promise<any>} Source */

/** @type {Source} */
export let ask = askServer;

/** A saved page has no server, and answers from what it holds. @param {Source} source */
export function answerFrom(source) {
  ask = source;
}

/** @type {Source} */
async function askServer(route, question, own) {
  const signal = own ? AbortSignal.any([own, asking.signal]) : asking.signal;
  const request = { method: "POST", body: JSON.stringify(question), signal };
  const reply = await fetch(new URL(`../${route}`, import.meta.url), request);
  if (reply.status === 500) throw new Refusal(500, "The server could not compute this.");
  const answer = await reply.json();
  if (!reply.ok) throw new Refusal(reply.status, answer.error);
  return answer;
}

/** @param {string} text Base 64. */
export function unpacked(text) {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes.buffer;
}
