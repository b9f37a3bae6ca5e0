import { COMMON } from "./common.ts";

/** The step that `RunTable` states, on the layout of `lineJob`. */
export const LINE_SHADER = /* wgsl */ `${COMMON}
// The state's vectors. The first two are u, less its offset.
const INCREMENT = 2u;
const CHANGE = 3u;
const IMBALANCE_INCREMENT = 4u;
const IMBALANCE = 5u;
const HISTORIES = 6u;

@compute @workgroup_size(LANES)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let m = members[group.x];
  let n = m.size;
  let memories = u32(constants[m.constants]);
  let profiles = u32(constants[m.constants + 1u]);
  let stiffnessChanges = constants[m.constants + 2u] > 0.0;
  let sourceChanges = constants[m.constants + 3u] > 0.0;
  let retarded = constants[m.constants + 4u] > 0.0;
  let carries = constants[m.constants + 5u] > 0.0;
  let leak = constants[m.constants + 6u];
  let firstWeight = constants[m.constants + 7u];
  let offset = constants[m.constants + 8u];
  let shifts = m.constants + 9u;
  let shapes = shifts + 4u * n;

  for (var k = 0u; k < m.count; k++) {
    let step = m.first + k;
    let own = m.steps + k * m.stepLength;
    let weight = select(1.0, firstWeight, step == 0u);
    // The solve corrects a guess. At first that is 0, since K u is huge where u starts rough.
    let afresh = step < 2u && !carries;

    for (var i = lane; i < n; i += LANES) {
      let at = m.state + i;
      var row: vec3f;
      if (stiffnessChanges) {
        let entry = own + 2u + profiles + i;
        row = vec3f(steps[entry], steps[entry + n], steps[entry + 2u * n]);
      } else {
        let entry = shifts + n + i;
        row = vec3f(constants[entry], constants[entry + n], constants[entry + 2u * n]);
      }
      var source = 0.0;
      if (sourceChanges) { source = steps[own + m.stepLength - n + i]; }
      for (var p = 0u; p < profiles; p++) {
        source += steps[own + 2u + p] * constants[shapes + p * n + i];
      }

      var load = -weight * offset * row.z;
      if (i == 0u) { load = steps[own]; }
      if (i == n - 1u) { load = steps[own + 1u]; }
      let before = select(at - 1u, at, i == 0u);
      let after = select(at + 1u, at, i == n - 1u);
      var guess = -weight * state[at];
      if (!afresh) {
        guess = 0.0;
        let flow = row.x * rise(at, before, n) + row.y * rise(at, after, n);
        load += weight * (flow - row.z * state[at] - row.z * state[at + n]);
      }
      if (carries) {
        let shift = INCREMENT * n;
        guess = state[at + shift];
        let rises = vec2f(state[before + shift], state[after + shift]) - guess;
        load += dot(row.xy, rises) - row.z * guess;
      }

      let imbalance = state[at + IMBALANCE * n];
      var supply = select(0.0, source, retarded) - leak * imbalance;
      var memory = shapes + profiles * n;
      var history = at + HISTORIES * n;
      for (var g = 0u; g < memories; g++) {
        let input = u32(constants[memory]);
        let weights = memory + 1u + n;
        // The increment before the first step is only the initial rate's guess, and no history.
        let newest = select(state[at + input * n], 0.0, step == 0u);
        let past = remember(weights, history, n, step, newest);
        supply -= constants[memory + 1u + i] * (past + select(0.0, guess, input == INCREMENT));
        let window = u32(constants[weights]);
        let modes = u32(constants[weights + 1u]);
        memory = weights + 2u + window + 2u * modes;
        history += (window + modes) * n;
      }
      state[at + IMBALANCE_INCREMENT * n] = supply;
      load += select(source, 0.0, retarded) + (imbalance + supply);
      rows[m.rows + i] = vec4f(row.xy, row.z + constants[shifts + i], load);
    }

    solve(m.rows, n, lane);

    for (var i = lane; i < n; i += LANES) {
      let at = m.state + i;
      let correction = rows[m.rows + i].w;
      var increment = correction;
      if (afresh) { increment -= weight * state[at]; }
      if (carries) { increment += state[at + INCREMENT * n]; }
      increase(at, n, increment);
      state[at + INCREMENT * n] = increment;
      state[at + CHANGE * n] = correction;
      let gain = state[at + IMBALANCE_INCREMENT * n] - constants[shifts + i] * correction;
      state[at + IMBALANCE_INCREMENT * n] = gain;
      state[at + IMBALANCE * n] += gain;
    }
    record(m, step, n, lane);
  }
  flagOverflow(m, n, lane);
}
`;
