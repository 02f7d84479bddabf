'use strict';

const MAX_CARDS = 48;
/** With more patches than fit a screen, the busy and the broken come first. */
const MAX_IN_FIXED_ORDER = 12;
const HEARD_ROWS = 14;
const BUSY_MILLIS = 250;
const IDLE_MILLIS = 1000;
/** Each refresh has the gateway look at every leg, so a larger one is always asked at the idle pace. */
const MAX_LEGS_WHEN_BUSY = 2000;
/** Cards stay where they are for this long after a pointer or a key has been among them. */
const HOLD_MILLIS = 5000;

let gateway = null;
let player = null;
let holdUntil = 0;
let latestRefresh = 0;
let refreshTimer = 0;
let toastTimer = 0;

async function refresh() {
  clearTimeout(refreshTimer);
  const turn = ++latestRefresh;
  try {
    const status = await api.get('');
    const order = status.patches > MAX_IN_FIXED_ORDER ? 'activity' : 'config';
    const query = new URLSearchParams({match: byId('search').value.trim(), order, limit: MAX_CARDS});
    const [patches, heard] = await Promise.all(
      [api.get(`/patches?${query}`), api.get(`/transmissions?limit=${HEARD_ROWS}`)]);
    if (turn !== latestRefresh) return;
    gateway = status;
    document.body.classList.remove('stale');
    showStatus(status);
    showPatches(patches, Date.parse(status.time));
    showHeard(heard.transmissions);
  } catch (error) {
    if (turn !== latestRefresh) return;
    showFailure(error);
  }
  const lively = gateway?.on_air > 0 && gateway.legs <= MAX_LEGS_WHEN_BUSY && !document.hidden;
  refreshTimer = setTimeout(refresh, lively ? BUSY_MILLIS : IDLE_MILLIS);
}

function showPatches({patches, total}, now) {
  showList(byId('patches'), patches, {
    key: patch => patch.name,
    create: () => fromTemplate('patch'),
    update: (card, patch) => showPatch(card, patch, {now, listeningTo: player?.patch}),
    keepOrder: Date.now() < holdUntil,
  });
  const playsUnseen = player && !patches.some(patch => patch.name === player.patch);
  setText(byId('stop'), playsUnseen ? `Stop listening to ${player.patch}` : '');
  const more = `The ${patches.length} most active of ${words.count(total, 'patch', 'patches')}. Search to find another.`;
  setText(byId('more'), total === 0 ? 'No patches to show.' : total > patches.length ? more : '');
}

/** What is on the screen is no longer true, and must not look as if it were. */
function showFailure(error) {
  gateway = null;
  document.body.classList.add('stale');
  if (error.status === 401) {
    [byId('patches'), byId('heard'), byId('totals')].forEach(part => part.replaceChildren());
    showVerdict('waiting', 'Signed out', []);
    askForToken('This gateway shows its state only to those who have a token.', error.message.includes('none is set'));
  } else {
    showVerdict('bad', 'No connection', [error.status ? error.message : 'The gateway does not answer. Still trying.']);
  }
}

function askForToken(reason, noneIsSet = gateway?.token_set === false) {
  setText(byId('sign-in-reason'), reason);
  byId('token-help').hidden = !noneIsSet;
  byId('cancel').hidden = gateway === null;
  if (!byId('sign-in').open) {
    setText(byId('sign-in-error'), '');
    byId('sign-in').showModal();
  }
}

async function signIn(event) {
  event.preventDefault();
  const token = byId('token').value.trim();
  let refusal = 'That token was not accepted.';
  const status = await api.get('', token).catch(error => {
    if (error.status === 429) refusal = 'Too many wrong tokens. Wait a few seconds, and try again.';
    return null;
  });
  // Where reading is open, or already allowed, only the token that controls is a step up.
  if (status?.access !== 'control' && (status === null || gateway !== null)) {
    setText(byId('sign-in-error'), refusal);
    return;
  }
  api.setToken(token, byId('remember').checked);
  byId('token').value = '';
  byId('sign-in').close();
  refresh();
}

function signInOrOut() {
  if (gateway?.access === 'control') {
    player?.stop();
    api.setToken(null);
    refresh();
  } else {
    askForToken('Listening, muting and disabling need the gateway’s token.');
  }
}

function toast(message) {
  setText(byId('toast'), message);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => setText(byId('toast'), ''), 8000);
}

function listen(patch) {
  player?.stop();
  const mine = player = new Player(patch);
  mine.run().catch(error => toast(`No longer listening to ${patch}: ${error.message}`)).finally(() => {
    if (player === mine) player = null;
    refresh();
  });
}

async function press(button) {
  const patch = button.closest('.patch').dataset.key;
  const wasOn = button.matches('.on');
  if (gateway?.access !== 'control') {
    signInOrOut();
  } else if (button.matches('.listen')) {
    if (wasOn) player?.stop(); else listen(patch);
  } else {
    const mode = wasOn ? 'normal' : button.matches('.mute') ? 'muted' : 'disabled';
    const leg = button.closest('.leg').dataset.key;
    await api.setMode(patch, leg, mode).catch(error => toast(`Not done: ${error.message}`));
  }
  refresh();
}

/** A fragment is never sent to a server, so a link may carry the token in one. */
function takeTokenFromLink() {
  if (location.hash.startsWith('#token=')) {
    api.setToken(decodeURIComponent(location.hash.slice('#token='.length)), false);
    history.replaceState(null, '', location.pathname);
  }
  refresh();
}

byId('patches').addEventListener('click', ({target}) => target.matches('button') && press(target));
for (const type of ['pointermove', 'pointerdown', 'keyup']) {
  byId('patches').addEventListener(type, () => holdUntil = Date.now() + HOLD_MILLIS);
}
byId('search').addEventListener('input', refresh);
byId('account').addEventListener('click', signInOrOut);
byId('stop').addEventListener('click', () => player?.stop());
byId('sign-in-form').addEventListener('submit', signIn);
byId('cancel').addEventListener('click', () => byId('sign-in').close());
addEventListener('hashchange', takeTokenFromLink);
takeTokenFromLink();
