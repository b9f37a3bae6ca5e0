import jsep from "jsep";
import { InputError, quote } from "../input-error.ts";
import { LIMITS } from "../limits.ts";
import { OPERATORS } from "./operations.ts";
import type { Tree } from "./tree.ts";

type Node = jsep.CoreExpression & { bracketed?: boolean };

/** The members of jsep's parser class that are used here; its own types leave the class out. */
interface Scanner {
  index: number;
  readonly char: string;
  parse(): Node;
  gobbleToken(): Node | false;
  gobbleGroup(): Node | false;
  gobbleSpaces(): void;
  throwError(message: string): never;
}

const Jsep = (jsep as unknown as { Jsep: new (text: string) => Scanner }).Jsep;

/** jsep, with ^ as in mathematics: it groups from the right, and binds tighter than a sign. */
class Parser extends Jsep {
  private nesting = 0;

  override gobbleToken(): Node | false {
    if (++this.nesting > LIMITS.expressionNesting) {
      this.throwError(`Nested more than ${LIMITS.expressionNesting} deep`);
    }
    let node = super.gobbleToken();
    this.gobbleSpaces();
    if (node && this.char === "^") {
      this.index++;
      const right = this.gobbleToken() || this.throwError("Expected an exponent");
      node = { type: "BinaryExpression", operator: "^", left: node, right };
    }
    this.nesting--;
    return node;
  }

  override gobbleGroup(): Node | false {
    const node = super.gobbleGroup();
    return node && { ...node, bracketed: true };
  }
}

const ORDERINGS = ["<", "<=", ">", ">="];

/** Parses an expression. Its names are not checked here. */
export function parseExpression(text: string, place: string): Tree {
  if (text.length > LIMITS.expressionLength) {
    const fault = `the expression is longer than ${LIMITS.expressionLength} characters`;
    throw new InputError(place, fault, "put long data in a file and use it as a series");
  }
  const refuse = (why: string, cure: string): never => {
    throw new InputError(place, `${quote(text)} is not a valid expression (${why})`, cure);
  };

  const convert = (given: jsep.Expression, depth: number): Tree => {
    if (depth > LIMITS.expressionDepth) {
      refuse(`more than ${LIMITS.expressionDepth} operations in a row`, "shorten it");
    }
    const node = given as Node;
    const call = (name: string, ...args: (jsep.Expression | number)[]): Tree => ({
      call: name,
      args: args.map((arg) => (typeof arg === "number" ? arg : convert(arg, depth + 1))),
    });
    if (node.type === "Identifier") return node.name;
    if (node.type === "Literal" && typeof node.value === "number") return node.value;
    if (node.type === "ConditionalExpression") {
      return call("?", node.test, node.consequent, node.alternate);
    }
    if (node.type === "CallExpression" && node.callee.type === "Identifier") {
      const name = (node.callee as jsep.Identifier).name;
      const [first, second, ...more] = node.arguments;
      if (more.length === 0 || (name !== "min" && name !== "max")) {
        return call(name, ...node.arguments);
      }
      return call(name, first, { ...node, arguments: [second, ...more] });
    }
    if (node.type === "UnaryExpression") {
      if (node.operator === "-") return call("*", -1, node.argument);
      if (node.operator === "+") return convert(node.argument, depth + 1);
      if (node.operator === "!") return call("==", node.argument, 0);
    }
    if (node.type === "BinaryExpression" && OPERATORS.has(node.operator)) {
      const left = node.left as Node;
      const chained =
        left.type === "BinaryExpression" &&
        !left.bracketed &&
        [left.operator, node.operator].every((operator) => ORDERINGS.includes(operator));
      // a < b < c means what it does on paper.
      if (chained) return call("&&", left, { ...node, left: left.right });
      return call(node.operator, left, node.right);
    }
    if (node.type === "Compound" || node.type === "SequenceExpression") {
      return refuse("it is not one formula", "write * between factors, and decimals with a point");
    }
    return refuse("it uses an unknown sign", "use numbers, names, + - * / ^, comparisons and ? :");
  };

  // "?.5" would be read as JavaScript's optional chaining.
  const plain = text.replaceAll("−", "-").replaceAll("**", "^").replaceAll("?.", "? .");
  let parsed: Node;
  try {
    parsed = new Parser(plain.replace(/\s/g, " ")).parse();
  } catch (error) {
    const why = error instanceof RangeError ? "nested too deep" : (error as Error).message;
    return refuse(
      why[0].toLowerCase() + why.slice(1),
      "check its brackets, and write * between factors",
    );
  }
  return convert(parsed, 1);
}
