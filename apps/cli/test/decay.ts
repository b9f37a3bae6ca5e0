/** u = exp(−k t), and readings of it for k = 0.5. */
export const decay = `version = 1
[domain]
kind = "interval"
x = [0, 1]
[equation]
reaction = "k"
initial = 1
[boundary]
all = { flux = 0 }
[parameters]
k = { guess = 1 }
[[observe]]
file = "d.csv"
t = "t"
x = 0.5
value = "u"
`;
export const readings = `t,u\n${[1, 2, 3].map((t) => `${t},${Math.exp(-t / 2)}`).join("\n")}`;
