'use strict';

// Names come from configurations and from peers. They are only ever set as text.

const byId = id => document.getElementById(id);
const fromTemplate = id => byId(id).content.firstElementChild.cloneNode(true);

/** Leaves text that is already right alone, so that a selection and a screen reader are not disturbed. */
function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

function fill(parent, textBySelector) {
  for (const [selector, text] of Object.entries(textBySelector)) setText(parent.querySelector(selector), text);
}

/** Makes the children match the items. Each element lives as long as its key, and so keeps the focus. */
function showList(parent, items, {key, create, update, keepOrder = false}) {
  const wanted = new Set(items.map(key));
  const existing = new Map([...parent.children].map(child => [child.dataset.key, child]));
  existing.forEach((child, name) => wanted.has(name) || child.remove());
  items.forEach((item, index) => {
    const child = existing.get(key(item)) ?? parent.appendChild(create());
    child.dataset.key = key(item);
    update(child, item);
    if (!keepOrder && parent.children[index] !== child) parent.insertBefore(child, parent.children[index]);
  });
}

const words = {
  ENDINGS: {
    'talk-timeout': 'cut off: too long',
    'preempted': 'pre-empted',
    'encrypted': 'encrypted: not passed on',
    'closed': 'cut off: leg closed',
    'muted': 'not heard: leg muted',
    'busy': 'not heard: patch busy',
    'guard-time': 'not heard: guard time',
    'loop': 'not heard: loop',
    'overload': 'not heard: overload',
  },

  count: (number, one, many = `${one}s`) => `${number.toLocaleString('en')} ${number === 1 ? one : many}`,
  percent: (part, whole) => `${(whole ? 100 * part / whole : 0).toFixed(1)}%`,
  clock: time => new Date(time).toLocaleTimeString([], {hourCycle: 'h23'}),
  join: (...parts) => parts.filter(Boolean).join(' · '),
  /** Keeps a name that is written from the right from turning the text around it. */
  isolate: name => `\u2068${name}\u2069`,
  talker: ({alias, talker, leg}) => alias ?? (talker === null ? leg : `ID ${talker}`),
  length: millis => `${Math.floor(millis / 60000)}:${String(Math.floor(millis / 1000) % 60).padStart(2, '0')}`,

  ago(millis) {
    const seconds = Math.max(0, Math.round(millis / 1000));
    const [size, unit] = [[86400, 'd'], [3600, 'h'], [60, 'min']].find(([size]) => seconds >= size) ?? [1, 's'];
    return `${Math.floor(seconds / size)} ${unit} ago`;
  },

  source: ({alias, talker, talkgroup, leg}) => words.join(
    `on ${words.isolate(leg)}`,
    alias !== null && talker !== null && `ID ${talker}`,
    talkgroup !== null && `talkgroup ${talkgroup}`),
};

function showPatch(card, patch, {now, listeningTo}) {
  const live = patch.on_air;
  const shown = live ?? patch.last_heard;
  const troubled = patch.legs.some(leg => leg.trouble !== null);
  card.dataset.state = live?.emergency ? 'emergency' : live ? 'on-air' : troubled ? 'trouble' : 'idle';
  card.querySelector('.edited').hidden = !patch.edited;
  fill(card, {
    'h2': patch.name,
    '.state': {'emergency': 'Emergency', 'on-air': 'On air', 'trouble': 'Trouble', 'idle': 'Idle'}[card.dataset.state],
    '.talker': shown ? words.talker(shown) : 'Quiet',
    '.source': shown ? `${live ? 'Talking' : 'Last heard'} ${words.source(shown)}` : 'Nothing heard yet',
    '.time': live ? words.length(live.duration_ms)
      : shown ? words.ago(now - Date.parse(shown.started) - shown.duration_ms) : '',
    '.dbov': live ? `${live.level_dbov} dBov` : '–',
    '.loss': shown ? words.percent(shown.lost_frames, shown.frames) : '–',
    '.bits': shown ? shown.corrected_bits.toLocaleString('en') : '–',
  });
  const level = Math.max(-60, live?.level_dbov ?? -60);
  card.querySelector('.level').ariaValueNow = level;
  card.querySelector('.level div').style.width = `${100 + level * 100 / 60}%`;
  showToggle(card.querySelector('.listen'), listeningTo === patch.name, ['Listen', 'Stop'], patch.name);
  showList(card.querySelector('.legs'), patch.legs, {
    key: leg => leg.name,
    create: () => fromTemplate('leg'),
    update: (row, leg) => showLeg(row, leg, live?.leg === leg.name),
  });
}

function showLeg(row, leg, talking) {
  const {frames_received: received, frames_lost: lost, corrected_bits: bits} = leg.counters;
  const state = leg.mode === 'disabled' ? 'disabled'
    : !leg.link.up ? 'down'
    : leg.trouble !== null ? 'failing'
    : leg.mode === 'muted' ? 'muted'
    : talking ? 'talking' : 'up';
  row.dataset.state = state;
  fill(row, {
    '.name': leg.name,
    '.link': state,
    '.about': words.join(
      [leg.protocol, leg.codec].filter(Boolean).join(' '),
      leg.link.clients > 0 && `${leg.link.clients} connected`,
      lost > 0 && `${words.percent(lost, lost + received)} loss`,
      bits > 0 && words.count(bits, 'bit error').replaceAll(' ', '\u00a0')),
    '.trouble': leg.trouble ?? '',
  });
  showToggle(row.querySelector('.mute'), leg.mode === 'muted', ['Mute', 'Unmute'], leg.name);
  showToggle(row.querySelector('.disable'), leg.mode === 'disabled', ['Disable', 'Enable'], leg.name);
}

function showToggle(button, on, [turnOn, turnOff], subject) {
  button.classList.toggle('on', on);
  setText(button, on ? turnOff : turnOn);
  button.ariaLabel = `${button.textContent} ${subject}`;
}

function showHeard(transmissions) {
  const key = ({started, patch, leg}) => JSON.stringify([started, patch, leg]);
  const worthShowing = transmissions.filter(each => each.ending !== 'straggler');
  byId('nobody').hidden = worthShowing.length > 0;
  showList(byId('heard'), [...new Map(worthShowing.map(each => [key(each), each])).values()], {
    key,
    create: () => fromTemplate('transmission'),
    update(row, each) {
      row.classList.toggle('emergency', each.emergency);
      fill(row, {
        '.talker': words.talker(each),
        'time': words.clock(each.started),
        '.source': words.join(words.isolate(each.patch), words.isolate(each.leg)),
        '.length': each.had_floor ? `${(each.duration_ms / 1000).toFixed(1)} s` : '',
        '.remark': words.join(
          each.emergency && 'emergency',
          words.ENDINGS[each.ending],
          each.lost_frames > 0 && `${words.percent(each.lost_frames, each.frames)} loss`),
      });
    },
  });
}

function showStatus(status) {
  const {failures, failed_parts: failed} = status.health;
  const named = failures.slice(0, 4).map(({part, detail}) => `${part[0].toUpperCase()}${part.slice(1)}: ${detail}`);
  const restart = status.reload.needs_restart.map(key => `'${key}' has changed, and takes effect only on a restart`);
  const rest = failed > named.length ? [`And ${words.count(failed - named.length, 'more failed part')}`] : [];
  if (failed > 0) {
    showVerdict('bad', `${words.count(failed, 'part')} failing`, [...named, ...rest, ...restart]);
  } else {
    showVerdict(status.ready ? 'good' : 'waiting', status.ready ? 'All well' : 'Not ready', restart);
  }
  setText(byId('totals'), words.join(
    `${status.on_air} on air`, words.count(status.patches, 'patch', 'patches'), words.count(status.legs, 'leg')));
  setText(byId('clock'), words.clock(status.time));
  setText(byId('account'), status.access === 'control' ? 'Sign out' : 'Sign in');
}

function showVerdict(kind, text, notices) {
  byId('verdict').dataset.kind = kind;
  setText(byId('verdict'), text);
  document.title = kind === 'good' ? 'Crosspatch' : `${text} – Crosspatch`;
  showList(byId('notices'), [...new Set(notices)], {
    key: notice => notice,
    create: () => document.createElement('li'),
    update: setText,
  });
}
