import { COMMON } from "./common.ts";

/** Both schemes of `consolidate`, in increments and over the memory's lead. See `soilJob`. */
export const SOIL_SHADER = /* wgsl */ `${COMMON}
// The state's vectors, each with H at every node and then C. The first two are the fields.
const INCREMENT = 2u;
const EARLIER_INCREMENT = 3u;
const LAST_PECLET = 4u;
const HEAD_LOAD = 5u;
const HISTORIES = 6u;

// What the past adds on uneven steps, whose factors begin at "own".
fn rememberUneven(own: u32, at: u32, apart: u32) -> f32 {
  let slope = state[at + INCREMENT * apart];
  let bend = steps[own + 3u] * (slope - steps[own + 4u] * state[at + EARLIER_INCREMENT * apart]);
  state[at + EARLIER_INCREMENT * apart] = slope;
  var sum = -steps[own + 2u] * slope;
  for (var q = 0u; q < u32(steps[own + 1u]); q++) {
    let factors = own + 5u + 4u * q;
    let place = at + (HISTORIES + q) * apart;
    let old = state[place];
    let gain = steps[factors + 1u] * slope + steps[factors + 2u] * bend;
    let mode = old + (gain - steps[factors] * old);
    state[place] = mode;
    sum += steps[factors + 3u] * mode;
  }
  return sum;
}

// The stable diffusivity over the true one.
fn spread(peclet: vec2f) -> vec2f {
  let upwind = abs(peclet) / 2.0;
  let larger = max(upwind, vec2f(1.0));
  let ratio = min(upwind, vec2f(1.0)) / larger;
  let fourth = ratio * ratio * ratio * ratio;
  return larger * sqrt(sqrt(sqrt(1.0 + fourth * fourth)));
}

fn rises(at: u32, apart: u32) -> vec2f {
  return vec2f(rise(at, at - 1u, apart), rise(at, at + 1u, apart));
}

fn heldRow(value: f32, at: u32, apart: u32) -> vec4f {
  return vec4f(0.0, 0.0, 1.0, (value - state[at]) - state[at + apart]);
}

fn advanceField(m: Member, field: u32, lane: u32) {
  solve(m.rows, m.size, lane);
  for (var i = lane; i < m.size; i += LANES) {
    let increment = rows[m.rows + i].w;
    increase(field + i, 2u * m.size, increment);
    state[field + i + INCREMENT * 2u * m.size] = increment;
  }
}

@compute @workgroup_size(LANES)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let m = members[group.x];
  let n = m.size;
  let apart = 2u * n;
  let graded = constants[m.constants] > 0.0;
  let inlet = constants[m.constants + 1u];
  let saltSpeed = constants[m.constants + 2u];
  let filtration = constants[m.constants + 3u];
  let osmosis = constants[m.constants + 4u];
  let coupling = constants[m.constants + 5u];
  let stencil = m.constants + 6u;
  // Crank-Nicolson applies its stencil, which is half the operator, at the old level too.
  let levels = select(2.0, 1.0, graded);

  for (var k = 0u; k < m.count; k++) {
    let step = m.first + k;
    let own = m.steps + k * m.stepLength;
    var stretch = 1.0;
    if (graded) { stretch = steps[own]; }

    for (var i = lane; i < n; i += LANES) {
      let head = m.state + i;
      let salt = head + n;
      if (i == 0u || i == n - 1u) {
        rows[m.rows + i] = heldRow(select(0.0, inlet, i == 0u), salt, apart);
        continue;
      }
      let ties = stretch * vec2f(constants[stencil + i], constants[stencil + n + i]);
      let headRises = rises(head, apart);
      let saltRises = rises(salt, apart);
      // Of the cells behind and ahead.
      var peclet = vec2f(-1.0, 1.0) * (filtration * headRises - osmosis * saltRises);
      var past: vec2f;
      for (var field = 0u; field < 2u; field++) {
        let at = head + field * n;
        if (graded) {
          past[field] = rememberUneven(own, at, apart);
        } else {
          let newest = state[at + INCREMENT * apart];
          past[field] = remember(stencil + apart, at + HISTORIES * apart, apart, step, newest);
        }
      }

      var saltTies: vec2f;
      if (graded) {
        let last = vec2f(state[head + LAST_PECLET * apart], state[salt + LAST_PECLET * apart]);
        state[head + LAST_PECLET * apart] = peclet.x;
        state[salt + LAST_PECLET * apart] = peclet.y;
        if (step > 1u) { peclet += peclet - last; }
        saltTies = ties * (spread(peclet) + vec2f(-0.5, 0.5) * peclet);
        past.y = clamp(past.y, state[salt] - inlet, state[salt]);
      } else {
        saltTies = ties + vec2f(-1.0, 1.0) * (ties.x + ties.y) * (peclet.x + peclet.y) / 8.0;
      }
      saltTies *= saltSpeed;
      rows[m.rows + i] = vec4f(saltTies, 1.0, levels * dot(saltTies, saltRises) - past.y);
      let drive = levels * headRises - (levels - 1.0) * coupling * saltRises;
      state[head + HEAD_LOAD * apart] = dot(ties, drive) - past.x;
    }
    advanceField(m, m.state + n, lane);
    storageBarrier();

    for (var i = lane; i < n; i += LANES) {
      let head = m.state + i;
      if (i == 0u || i == n - 1u) {
        rows[m.rows + i] = heldRow(0.0, head, apart);
        continue;
      }
      let ties = stretch * vec2f(constants[stencil + i], constants[stencil + n + i]);
      let load = state[head + HEAD_LOAD * apart] - coupling * dot(ties, rises(head + n, apart));
      rows[m.rows + i] = vec4f(ties, 1.0, load);
    }
    advanceField(m, m.state, lane);
    record(m, step, apart, lane);
  }
  flagOverflow(m, apart, lane);
}
`;
