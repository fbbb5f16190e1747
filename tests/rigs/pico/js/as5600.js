// An AS5600 magnetic angle sensor on a breakout board that carries the bus's pull-ups.
import { Converter } from './converter.js';
import { listenAtPins } from './i2c-pins.js';

const [CONF, STATUS, RAW_ANGLE, ANGLE, AGC, MAGNITUDE] = [7, 0x0b, 0x0c, 0x0e, 0x1a, 0x1b];
const [STEPS, SAMPLE_MICROS, POWER_UP_MICROS, TAPS] = [4096, 150, 10000, 8];
// By the slow filter's setting: its settling time in µs, and its RMS noise in degrees.
const FILTERS = [[2200, 0.015], [1100, 0.021], [550, 0.03], [286, 0.043]];
// Real chips set bits of STATUS that the datasheet leaves blank: 0x67 is a sound magnet.
const STATUSES = { ok: 0x67, strong: 0x6f, weak: 0x77, missing: 0x13 };
const GAINS = { ok: 64, strong: 0, weak: 128, missing: 128 };
const FACTORY_BITS = 0x80;

export class As5600 extends Converter {
  address = 0x36;
  magnet = 'ok';
  direction = 'low'; // the DIR pin: 'low', 'high', or 'open', which changes level at random
  flipMillis = 200; // how long an open pin keeps its level, on average
  backwards = false;
  turnedAt = -Infinity;
  tears = false;
  registers = Buffer.alloc(256);
  writes = []; // [register, byte], for the chip's whole life

  constructor({ clock, pins }, seed, { sda, scl }) {
    super(clock, seed);
    Object.assign(this, { sda: pins[sda], scl: pins[scl] });
    listenAtPins(this);
  }

  powerUp() {
    this.registers.fill(0);
    this.registers[CONF] = FACTORY_BITS;
    this.pointer = 0;
    this.sampledAt = -Infinity;
    this.readyAt = this.clock.micros + POWER_UP_MICROS;
    for (const pin of [this.sda, this.scl]) pin.pullUp(true);
  }

  powerDown() {
    this.sda.drive(null);
    for (const pin of [this.sda, this.scl]) pin.pullUp(false);
  }

  followDirectionPin(micros) {
    const elapsed = Math.min(micros - this.sampledAt, 1e6);
    const flips = () => this.input.random.uniform() < elapsed / (1000 * this.flipMillis);
    const backwards = this.direction === 'open' ? this.backwards !== flips() : this.direction === 'high';
    if (backwards === this.backwards) return;
    if (this.sampledAt > 0) this.turnedAt = micros - Math.min(elapsed, 1000) * this.input.random.uniform();
    this.backwards = backwards;
  }

  /** Brings the output registers up to the chip's latest sample. */
  refresh() {
    const { registers, input } = this;
    const micros = this.clock.micros - (this.clock.micros % SAMPLE_MICROS);
    if (micros === this.sampledAt || micros < this.readyAt) return;
    this.followDirectionPin(micros);
    this.sampledAt = micros;
    const [settling, degrees] = FILTERS[registers[CONF] & 3];
    let steps = (input.random.gaussian() * degrees * STEPS) / 360;
    for (let tap = 0.5; tap < TAPS; tap++) steps += input.at(micros - (settling * tap) / TAPS) / TAPS;
    // The filter also smooths a change of direction, the short way round.
    const settled = Math.min(1, (micros - this.turnedAt) / settling);
    const toMirror = ((((STEPS / 2 - 2 * steps) % STEPS) + STEPS) % STEPS) - STEPS / 2;
    steps += toMirror * (this.backwards ? settled : 1 - settled);
    // "Weak" means only that the gain is at its highest. The angle is sound until the magnet is lost.
    if (this.magnet === 'missing') steps = STEPS * input.random.uniform();
    const angle = Math.round(input.convert(steps)) & (STEPS - 1);
    for (const register of [RAW_ANGLE, ANGLE]) registers.writeUInt16BE(angle, register);
    registers[STATUS] = STATUSES[this.magnet];
    registers[AGC] = GAINS[this.magnet];
  }

  // The chip's side of the bus.

  start(address) {
    if (!this.life || address !== this.address) return false;
    this.awaitingPointer = true;
    this.refresh();
    return true;
  }

  write(byte) {
    if (this.awaitingPointer) {
      this.pointer = this.pointedAt = byte;
    } else {
      this.writes.push([this.pointer, byte]);
      const settable = this.pointer >= 1 && this.pointer <= CONF + 1;
      if (settable && this.clock.micros >= this.readyAt) this.registers[this.pointer] = byte;
      this.pointer = (this.pointer + 1) & 255;
    }
    this.awaitingPointer = false;
  }

  read() {
    if (this.tears) this.refresh();
    const register = this.pointer;
    const rereads = [RAW_ANGLE, ANGLE, MAGNITUDE].includes(this.pointedAt) && register > this.pointedAt;
    this.pointer = rereads ? this.pointedAt : (register + 1) & 255;
    return this.registers[register];
  }
}
