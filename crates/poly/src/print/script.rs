//! The statements of a script: declarations, comments and assignments.

use itertools::Itertools;

use super::{Notation, Printer};

impl Printer {
    /// The lines that declare the ring, and tell of each variable that had to be renamed.
    pub fn preamble(&self) -> String {
        let (ring, p) = (&self.ring, self.characteristic);
        let names = self.variables.iter().map(|name| &self.spellings[name]).join(", ");
        let mut text = match self.notation {
            Notation::Latex | Notation::Mathematica | Notation::Maple => String::new(),
            Notation::Python => {
                let symbol = |name: &String| {
                    format!("{} = Symbol({})\n", self.spellings[name], self.string(name))
                };
                let symbols: String = self.variables.iter().map(symbol).collect();
                let more: String = self.functions.iter().map(|name| format!(", {name}")).collect();
                format!("from sympy import Add, Integer, Matrix, Rational, Symbol{more}\n{symbols}")
            }
            Notation::Macaulay2 => {
                let field = if p == 0 { "QQ".to_owned() } else { format!("ZZ/{p}") };
                format!("{ring} = {field}[{names}];\n")
            }
            Notation::Singular => {
                // Its prime fields stop at 2^31, its exponents at 2^15, and a ring needs a variable.
                let field = if p < 1 << 31 { p.to_string() } else { format!("(integer, {p})") };
                let order = if self.degree < 1 << 15 {
                    "dp".to_owned()
                } else {
                    format!("(dp, L({}))", self.degree)
                };
                let names = if names.is_empty() { "@x" } else { &names };
                format!("ring {ring} = {field}, ({names}), {order};\n")
            }
        };
        if !matches!(self.notation, Notation::Latex | Notation::Python) {
            for name in self.variables.iter().filter(|&name| self.spellings[name] != *name) {
                text += &self.comment(&format!("{} stands for {name}", self.spellings[name]));
            }
        }
        if p != 0 && !self.notation.has_rings() {
            text += &self.comment(&format!("The coefficients are modulo {p}."));
        }
        text
    }

    /// Lines that the program ignores.
    pub fn comment(&self, text: &str) -> String {
        let mark = self.choose(["%", "#", "--", "//", "(*", "#"]);
        let line = |line: &str| match self.notation {
            // Its comments nest, so the text must neither open nor close one.
            Notation::Mathematica => {
                format!("{mark} {} *)\n", line.replace("(*", "( *").replace("*)", "* )"))
            }
            // A last backslash would continue the comment on the next line.
            Notation::Maple if line.trim_end().ends_with('\\') => format!("{mark} {line} #\n"),
            _ => format!("{mark} {line}").trim_end().to_owned() + "\n",
        };
        text.split(['\n', '\r']).map(line).collect()
    }

    /// A line that gives a printed value a name like `name`, which no variable has.
    pub fn assignment(&mut self, name: &str, value: &str) -> String {
        let name = self.namespace.fresh(name);
        match self.notation {
            Notation::Latex | Notation::Python => format!("{name} = {value}\n"),
            Notation::Macaulay2 => format!("{name} = {value};\n"),
            Notation::Singular => format!("def {name} = {value};\n"),
            Notation::Mathematica | Notation::Maple => format!("{name} := {value};\n"),
        }
    }

    /// A solution, from each printed unknown and its printed value, in the form that the program
    /// substitutes. Singular gets the list of the values.
    pub fn solution(&self, coordinates: &[(String, String)]) -> String {
        let sign = self.choose([" = ", ": ", " => ", "", " -> ", " = "]);
        let pair = |(x, value): &(String, String)| match self.notation {
            Notation::Singular => value.clone(),
            _ => format!("{x}{sign}{value}"),
        };
        let pairs: Vec<String> = coordinates.iter().map(pair).collect();
        match self.notation {
            Notation::Latex => pairs.join(", \\quad "),
            Notation::Python => format!("{{{}}}", pairs.join(", ")),
            _ => self.list(&pairs),
        }
    }
}
