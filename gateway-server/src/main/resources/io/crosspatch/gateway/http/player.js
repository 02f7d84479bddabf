'use strict';

/** Plays one patch as it arrives. An audio element would first buffer seconds of it. */
class Player {
  static SAMPLE_RATE = 8000;
  static WAV_HEADER_BYTES = 44;
  /** Speech waits this long for the network's jitter, and is skipped when it is further behind than the limit. */
  static CUSHION_SECONDS = 0.2;
  static LIMIT_SECONDS = 2;

  #context = new AudioContext({sampleRate: Player.SAMPLE_RATE});
  #abort = new AbortController();
  #nextSample = 0;

  constructor(patch) {
    this.patch = patch;
  }

  /** Settles when the stream ends, and fails unless stop() ended it. */
  async run() {
    try {
      const response = await api.audio(this.patch, this.#abort.signal);
      await this.#read(response.body.getReader());
      throw new Error('the gateway ended the stream');
    } catch (error) {
      if (!this.#abort.signal.aborted) throw error;
    } finally {
      this.#context.close();
    }
  }

  stop() {
    this.#abort.abort();
  }

  async #read(reader) {
    let toSkip = Player.WAV_HEADER_BYTES;
    let halfSample = [];
    for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
      const skipped = Math.min(toSkip, chunk.value.length);
      toSkip -= skipped;
      const bytes = Uint8Array.from([...halfSample, ...chunk.value.subarray(skipped)]);
      halfSample = bytes.subarray(bytes.length & ~1);
      this.#play(new DataView(bytes.buffer), bytes.length >> 1);
    }
  }

  #play(pcm, samples) {
    const now = Math.ceil(this.#context.currentTime * Player.SAMPLE_RATE);
    if (samples === 0 || this.#nextSample > now + Player.LIMIT_SECONDS * Player.SAMPLE_RATE) return;
    if (this.#nextSample <= now) this.#nextSample = now + Player.CUSHION_SECONDS * Player.SAMPLE_RATE;

    const buffer = this.#context.createBuffer(1, samples, Player.SAMPLE_RATE);
    buffer.copyToChannel(Float32Array.from({length: samples}, (_, i) => pcm.getInt16(2 * i, true) / 32768), 0);
    const source = new AudioBufferSourceNode(this.#context, {buffer});
    source.connect(this.#context.destination);
    source.start(this.#nextSample / Player.SAMPLE_RATE);
    this.#nextSample += samples;
  }
}
