//! Writes both ends of a remote call from one signature, so that they cannot disagree.
//!
//! A request holds the arguments in order. A reply holds one result for each
//! repetition, and then the final value of every `&mut` argument.

use std::path::Path;

use crate::signature::{Function, Interface};

/// The grader's end: a module in which `checks.rs` finds a typed `Answer`.
pub fn checks_module(module: &str, checks: &Path, interface: &Interface) -> String {
    let methods = |repeated| -> String {
        interface
            .functions
            .iter()
            .map(|function| proxy(function, repeated))
            .collect()
    };
    let (once, many, aliases) = (methods(false), methods(true), &interface.aliases);
    format!(
        "pub(crate) mod {module} {{
            use crate::toolbox::prelude::*;
            #[allow(dead_code, unused_imports, unused_mut, clippy::all)]
            mod remote {{
                use crate::toolbox::prelude::*;
                use crate::toolbox::Link;
                {aliases}
                pub(crate) struct Answer<'a>(pub(crate) &'a Link<'a>);
                pub(crate) struct Many<'a>(&'a Link<'a>, usize);
                impl Answer<'_> {{
                    pub(crate) fn many(&self, times: usize) -> Many<'_> {{
                        Many(self.0, times)
                    }}
                    {once}
                }}
                impl Many<'_> {{ {many} }}
            }}
            use remote::*;
            #[path = {checks:?}]
            pub(crate) mod checks;
        }}\n"
    )
}

fn proxy(function: &Function, repeated: bool) -> String {
    let Function { module, name, parameters, result } = function;
    let is_driver = *module == "driver";
    let (mut declared, mut sent, mut restored) =
        <(String, String, String)>::default();
    for parameter in parameters {
        let name = &parameter.name;
        declared += &format!(", {name}: {}", parameter.passed());
        sent += &format!("({name:?}, &{name}), ");
        if parameter.borrow() == "&mut " {
            let is_slice = !parameter.written.starts_with("&mut Vec")
                && parameter.owned().starts_with("Vec");
            restored += &if is_slice {
                format!("__reply.refill({name})?; ")
            } else if parameter.owned() == "Generator" {
                format!("__reply.resume({name})?; ")
            } else {
                format!("*{name} = __reply.take()?; ")
            };
        }
    }
    let (result, times, take) = if repeated {
        (&format!("Vec<{result}>"), "self.1", "take_many(self.1)")
    } else {
        (result, "1", "take()")
    };
    format!(
        "pub(crate) fn {name}(&self{declared}) -> Result<{result}, Failure> {{
            let mut __reply = self.0.call({name:?}, {is_driver}, {times}, &[{sent}])?;
            let __result = __reply.{take}?;
            {restored}Ok(__result)
        }}\n"
    )
}

/// The learner's end: a function that unpacks a request and calls the answer.
pub fn dispatcher(interface: &Interface) -> String {
    let arms: String = interface.functions.iter().map(arm).collect();
    format!(
        "use kit::wire::{{Generator, Put, Take}};
{}
pub fn dispatch(
    name: &str, times: usize, input: &mut &[u8], output: &mut Vec<u8>,
) -> Option<()> {{
    match name {{
{arms}        _ => None,
    }}
}}\n",
        interface.aliases
    )
}

fn arm(function: &Function) -> String {
    let Function { module, name, parameters, result } = function;
    let (mut taken, mut arguments, mut returned) =
        <(String, String, String)>::default();
    for (index, parameter) in parameters.iter().enumerate() {
        let variable = format!("argument_{index}");
        taken += &format!(
            "let mut {variable}: {} = Take::take(input)?; ",
            parameter.owned()
        );
        arguments += &match parameter.borrow() {
            "" => format!("{variable}.clone(), "),
            borrow => format!("{borrow}{variable}, "),
        };
        if parameter.borrow() == "&mut " {
            returned += &format!("{variable}.put(output); ");
        }
    }
    format!(
        "        {name:?} => kit::harness::apart(|| {{
            {taken}
            for _ in 0..times {{
                let result: {result} = super::{module}::{name}({arguments});
                result.put(output);
            }}
            {returned}
            Some(())
        }}),\n"
    )
}

/// A solution and its driver as ordinary modules, for clippy to read.
pub fn solution_module(module: &str, folder: &Path, has_driver: bool) -> String {
    let (solution, driver) = (folder.join("solution.rs"), folder.join("driver.rs"));
    let driver = if has_driver {
        format!("#[path = {driver:?}] mod driver;")
    } else {
        String::new()
    };
    format!("mod {module} {{ #[path = {solution:?}] mod answer; {driver} }}\n")
}
