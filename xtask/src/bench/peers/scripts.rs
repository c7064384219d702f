//! Scripts that print the seconds of the computation alone, then the answer.

use crate::bench::job::{Job, Task, joined};

pub(super) fn flint(job: &Job) -> Option<String> {
    let operation = match job.task {
        _ if job.guide.is_some() => job.guide.as_deref()?,
        Task::Resultant if job.unknowns == 1 => "f[0].resultant(f[1], names[0])",
        Task::Resultant if job.is_projective() && job.parameter_names().is_empty() => "macaulay(f)",
        Task::Discriminant => "f[0].discriminant(names[0])",
        Task::Gcd => "f[0].gcd(f[1])",
        Task::Factor => "f[0].factor()[1]",
        _ => return None,
    };
    let (names, texts) = (job.ring.names(), joined(&job.equations, ","));
    Some(format!(
        "{}\nrace({names:?}, {}, {texts:?}, lambda f, names: {operation})\n",
        include_str!("race.py"),
        job.ring.characteristic(),
    ))
}

/// `basis` names the algorithm for a Gröbner basis over the field of the parameters.
pub(super) fn singular(job: &Job, basis: &str) -> Option<String> {
    let (unknowns, p) = (job.unknown_names().join("*"), job.ring.characteristic());
    let mut ring = format!("{p}, ({})", job.ring.names().join(", "));
    let print = "string(answer);";
    let (operation, print) = match job.task {
        Task::Resultant if job.unknowns == 1 => {
            (format!("poly answer = resultant(I[1], I[2], {unknowns});"), print)
        }
        Task::Eliminate if job.parameter_names().len() == 1 => (
            format!("poly answer = eliminate(I, {unknowns})[1];"),
            "string(answer / gcd(answer, diff(answer, var(nvars(R)))));",
        ),
        Task::Resultant | Task::Eliminate | Task::Implicitize => {
            (format!("poly answer = eliminate(I, {unknowns})[1];"), print)
        }
        Task::ImageIdeal => (
            format!("ideal answer = eliminate(I, {unknowns});"),
            "option(redSB);\nstring(std(answer));",
        ),
        Task::Decompose => (
            "list answer = minAssGTZ(I);".to_owned(),
            "option(redSB);\nfor (int k = 1; k <= size(answer); k++) { string(std(answer[k])); }",
        ),
        Task::Parametric => {
            ring = format!(
                "({p}, {}), ({})",
                job.parameter_names().join(", "),
                job.unknown_names().join(", ")
            );
            (format!("option(redSB);\nideal answer = {basis}(I);"), "vdim(answer);")
        }
        _ => return None,
    };
    let library = if matches!(job.task, Task::Decompose) { "LIB \"primdec.lib\";\n" } else { "" };
    Some(format!(
        "{library}system(\"--ticks-per-sec\", 1000);\nring R = {ring}, dp;\nshort = 0;\nideal I = {};\n\
         int start = timer;\n{operation}\nstring(timer - start) + \"e-3\";\n{print}\nquit;\n",
        joined(job.generators(), ",\n"),
    ))
}

pub(super) fn gp(job: &Job) -> Option<String> {
    let x = job.unknown_names().first()?;
    let operation = match job.task {
        Task::Resultant if job.unknowns == 1 => format!("polresultant(F[1], F[2], {x})"),
        Task::Discriminant => format!("poldisc(F[1], {x})"),
        _ => return None,
    };
    Some(format!(
        "default(nbthreads, 1);\n[{}];\nF = [{}];\ngettime();\nanswer = {operation};\n\
         print(gettime(), \"e-3\");\nprint(answer);\nquit\n",
        job.ring.names().join(", "),
        joined(&job.equations, ", "),
    ))
}

pub(super) fn macaulay2(job: &Job) -> Option<String> {
    let (unknowns, parameters) = (job.unknown_names().join(", "), job.parameter_names().join(", "));
    let (package, ring, operation) = match &job.task {
        Task::Resultant if parameters.is_empty() => {
            ("Resultants", format!("ZZ[{unknowns}]"), "resultant F".to_owned())
        }
        Task::Resultant => {
            ("Resultants", format!("ZZ[{parameters}][{unknowns}]"), "resultant F".to_owned())
        }
        Task::Residual(base) => (
            "EliminationMatrices",
            format!("QQ[{parameters}, {unknowns}]"),
            format!(
                "(G = matrix {{{{{}}}}}; V = {{{unknowns}}}; J = ideal F : ideal G; \
                 detComplex(regularityVar(V, J), V, res J))",
                joined(base, ", ")
            ),
        ),
        _ => return None,
    };
    // One `toString` of a long polynomial takes far longer than the resultant.
    let print = match job.task {
        Task::Resultant if !parameters.is_empty() => {
            "names = apply(gens ring answer, toString);\n\
             powers = e -> apply(#e, k -> if e#k > 0 then {\"*\", names#k, \"^\", toString e#k});\n\
             scan(listForm answer, (e, c) -> << concatenate(\"+(\", toString c, \")\", powers e))"
        }
        _ => "print toString answer",
    };
    Some(format!(
        "needsPackage \"{package}\";\nR = {ring};\nF = {{{}}};\nstart = cpuTime();\n\
         answer = {operation};\nprint(cpuTime() - start);\n{print};\n",
        joined(&job.equations, ", "),
    ))
}
