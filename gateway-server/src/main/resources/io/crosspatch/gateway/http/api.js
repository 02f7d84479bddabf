'use strict';

/** Talks to the gateway. The token goes in a header and never in a cookie, so no other site can borrow it. */
const api = {
  token: sessionStorage.getItem('token') ?? localStorage.getItem('token'),

  setToken(token, remember) {
    this.token = token;
    sessionStorage.removeItem('token');
    localStorage.removeItem('token');
    if (token) (remember ? localStorage : sessionStorage).setItem('token', token);
  },

  /** The response, or an error with the gateway's own words and the HTTP status. */
  async request(path, options = {}, token = this.token) {
    const headers = token ? {Authorization: `Bearer ${token}`} : {};
    const response = await fetch(`api${path}`, {signal: AbortSignal.timeout(5000), headers, ...options});
    if (response.ok) return response;
    const refusal = await response.json().catch(() => ({error: response.statusText}));
    throw Object.assign(new Error(refusal.error), {status: response.status});
  },

  async get(path, token) {
    return (await this.request(path, {}, token)).json();
  },

  setMode(patch, leg, mode) {
    const path = `/patches/${encodeURIComponent(patch)}/legs/${encodeURIComponent(leg)}/mode`;
    return this.request(path, {method: 'PUT', body: JSON.stringify({mode})});
  },

  audio(patch, signal) {
    return this.request(`/patches/${encodeURIComponent(patch)}/audio`, {signal});
  },
};
