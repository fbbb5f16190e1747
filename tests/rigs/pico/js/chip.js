// One life of the RP2040, from a reset to the next: rp2040js and what it lacks.
import { RP2040 } from 'rp2040js';
import { Adc } from './adc.js';
import { Lifetime } from './clock.js';
import { Cpu } from './cpu.js';
import { I2c } from './i2c.js';
import { wirePio } from './pio.js';
import { UsbController } from './usb-controller.js';

const [SSI, SYSINFO, RESETS, WATCHDOG] = [0x18000, 0x40000, 0x4000c, 0x40058];
const [ADC, CHIP_RESET, USB] = [0x4004c, 0x40064, 0x50110];
const [HAD_POWER_ON, HAD_RUN_PIN] = [1 << 8, 1 << 16];
const I2C = [0x40044, 0x40048];
const [RESET_ADC, RESET_I2C0] = [1, 8];
const asksForSafeMode = (word) => (word & 0xffff00ff) === (0xad0000af | 0) && (word & 0xff00) !== 0;
const REVISION_B2 = 0x20002927;
const REGULATOR_AT_RESET = 0xb1;
const BREAKPOINT = 0xbe00;
const START_UP_MARKS = [(word) => word === (0xf01681de | 0), asksForSafeMode];
const SPIN_SLOWDOWN = 50;

const quiet = () => {};

/** Makes one register of a peripheral read as `read()`. */
function overrideRead(peripheral, register, read) {
  const original = peripheral.readUint32.bind(peripheral);
  peripheral.readUint32 = (offset) => (offset === register ? read() : original(offset));
}

/** Calls `written(value)` after each write to one register of a peripheral. */
function watchWrite(peripheral, register, written) {
  const original = peripheral.writeUint32.bind(peripheral);
  peripheral.writeUint32 = (offset, value) => {
    original(offset, value);
    if (offset === register) written(value);
  };
}

export class Chip {

  /** `previous` is the life before this one, unless the power was off in between. */
  constructor(board, cause, previous) {
    this.board = board;
    this.life = new Lifetime(board.clock);
    const mcu = (this.mcu = new RP2040(this.life));
    mcu.logger = { debug: quiet, info: quiet, warn: quiet, error: quiet };
    mcu.loadBootrom(board.bootrom);
    board.memory.house(mcu);
    mcu.usbCtrl = mcu.peripherals[USB] = new UsbController(mcu, board.usb);
    mcu.core.PC = 0x10000000;
    overrideRead(mcu.peripherals[SYSINFO], 0, () => REVISION_B2);
    mcu.i2c = I2C.map((base, index) => (mcu.peripherals[base] = new I2c(mcu, index, board)));
    watchWrite(mcu.peripherals[RESETS], 0, (held) => {
      if (held & RESET_ADC) mcu.adc.reset();
      for (const block of mcu.i2c) if (held & (RESET_I2C0 << block.index)) block.reset();
    });
    mcu.adc = mcu.peripherals[ADC] = new Adc(mcu, board.analog);
    wirePio(mcu);
    this.wireResets(cause, previous);
    this.wireRegulator();
    this.wireDmaErratum();
    this.wireFlashChip();
    this.trapRom();
    this.cpu = new Cpu(mcu, board);
    this.life.spawn(this.hurryStartUpWaits());
  }

  wireResets(cause, previous) {
    const watchdog = this.mcu.peripherals[WATCHDOG];
    this.resetFlags = cause === 'button' ? HAD_RUN_PIN : HAD_POWER_ON;
    if (cause === 'software' || cause === 'watchdog') {
      const { reason, scratchData } = previous.mcu.peripherals[WATCHDOG];
      Object.assign(watchdog, { reason, scratchData });
      this.resetFlags = previous.resetFlags;
    }
    overrideRead(this.mcu.peripherals[CHIP_RESET], 8, () => this.resetFlags);
    // The SDK reboots through the watchdog too, and marks a true time-out in a scratch register.
    watchdog.onWatchdogTrigger = () => {
      const next = watchdog.scratchData[4] === 0x6ab73121 ? 'watchdog' : 'software';
      this.cpu.halted = true;
      this.life.createAlarm(() => this.board.reset(next)).schedule(0);
    };
  }

  /** Keeps the core regulator's register. Nothing else depends on the voltage. */
  wireRegulator() {
    const block = this.mcu.peripherals[CHIP_RESET];
    const write = block.writeUint32.bind(block);
    this.regulator = REGULATOR_AT_RESET;
    overrideRead(block, 0, () => this.regulator);
    block.writeUint32 = (offset, value) => (offset === 0 ? (this.regulator = value & 0xf3) : write(offset, value));
  }

  /** With `abortStartsChain`, aborting a busy DMA channel starts the next: the RP2350's erratum E5. */
  wireDmaErratum() {
    const { channels } = this.mcu.dma;
    this.abortStartsChain = false;
    for (const channel of channels) {
      const abort = channel.abort.bind(channel);
      channel.abort = () => {
        const starts = this.abortStartsChain && channel.active && channel.chainTo !== channel.index;
        abort();
        if (starts) channels[channel.chainTo].start();
      };
    }
  }

  /** Answers the flash chip's "read unique ID" command, and leaves BOOTSEL unpressed. */
  wireFlashChip() {
    const DATA = 0x60;
    const ssi = this.mcu.peripherals[SSI];
    let reply = [];
    watchWrite(ssi, DATA, (command) => {
      if (command === 0x4b) reply = [0, 0, 0, 0, 0, ...Buffer.from(this.board.uid, 'hex')];
    });
    overrideRead(ssi, DATA, () => reply.shift() ?? 0);
    this.mcu.qspi[1].padValue |= 0x40;
    this.mcu.qspi[1].setInputValue(true);
  }

  /** Puts breakpoints on the ROM routines that need hardware which rp2040js does not model. */
  trapRom() {
    const { mcu, board } = this;
    const { registers } = mcu.core;
    const source = () => Array.from({ length: registers[2] }, (_, i) => mcu.readUint8(registers[1] + i));
    const routines = {
      RE: () => this.stallFor(board.flash.erase(registers[0], registers[1])),
      RP: () => this.stallFor(board.flash.program(registers[0], source())),
      EX: quiet,
      UB: () => board.stop('bootloader'),
    };
    const rom = board.memory.halfwords;
    const traps = new Map();
    for (let entry = rom[0x14 >> 1] >> 1; rom[entry]; entry += 2) {
      const routine = routines[String.fromCharCode(rom[entry] & 255, rom[entry] >> 8)];
      if (!routine) continue;
      rom[rom[entry + 1] >> 1] = BREAKPOINT;
      traps.set(rom[entry + 1] & ~1, routine);
    }
    mcu.onBreak = () => {
      const address = mcu.core.PC - 2;
      if (!traps.has(address)) throw new Error(`CircuitPython crashed at 0x${address.toString(16)}`);
      traps.get(address)();
      mcu.core.PC = mcu.core.LR & ~1;
    };
  }

  stallFor(operation) {
    const { cpu, life } = this;
    cpu.halted = true;
    this.board.cache.flush();
    life.spawn(
      (function* () {
        yield* operation;
        cpu.halted = life.ended;
      })(),
    );
  }

  /**
   * CircuitPython begins with two spins that wait for another reset, each with a mark in RAM:
   * 200 ms for the bootloader, then 1 s for safe mode. A slow processor spins for the same
   * emulated time in far fewer instructions.
   */
  *hurryStartUpWaits() {
    const { buffer, byteOffset, length } = this.mcu.sram;
    const words = new Int32Array(buffer, byteOffset, length / 4);
    for (const isMark of START_UP_MARKS) {
      let index = -1;
      for (let tries = 0; tries < 10 && index < 0; tries++) {
        yield 5000;
        index = words.findIndex(isMark);
      }
      this.cpu.slowdown = SPIN_SLOWDOWN;
      for (let ms = 0; ms < 1000 && isMark(words[index]); ms++) yield 1000;
      this.cpu.slowdown = 1;
    }
  }

  end() {
    this.cpu.halted = true;
    this.life.end();
    for (const block of this.mcu.i2c) block.disable();
  }
}
