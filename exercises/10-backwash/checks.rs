use monte_core::percolation::Clusters;

use super::*;
#[allow(unused_imports)]
use crate::toolbox::old::Failure;
#[allow(unused_imports)]
use crate::toolbox::old::*;

// The starter passes the first, so it is a condition and earns nothing.
checks! {
    0, "it knows which lattices span" => spans;
    20, "only the sites joined to the top are wet" => wet;
}

/// A 3 × 3 left column with the bottom right corner, and then random lattices.
fn lattices(trial: &mut Trial, largest: usize) -> Vec<Clusters> {
    let lattice = |size: usize, sites: Vec<usize>| {
        let mut lattice = Clusters::new(size).expect("the size is allowed");
        sites.into_iter().for_each(|site| lattice.occupy(site));
        lattice
    };
    let sizes = (0..200).map(|round| 1 + round / 25).chain([largest]);
    let random = sizes.map(|size| {
        lattice(size, (0..size * size).filter(|_| trial.uniform() < 0.6).collect())
    });
    [lattice(3, vec![0, 3, 6, 8])].into_iter().chain(random).collect()
}

fn pour(answer: &Answer, lattice: &Clusters) -> Result<(bool, Vec<bool>), Failure> {
    let size = lattice.size();
    let occupied: Vec<bool> =
        (0..size * size).map(|site| lattice.is_occupied(site)).collect();
    answer.pour(size, &occupied)
}

fn spans(answer: &Answer, trial: &mut Trial) -> Verdict {
    for lattice in lattices(trial, 30) {
        trial
            .exact("whether it spans", pour(answer, &lattice)?.0, lattice.spans())
            .otherwise(
                "It spans if any site of the bottom row is joined to the top.",
            )
            .verdict()?;
    }
    Ok(())
}

fn wet(answer: &Answer, trial: &mut Trial) -> Verdict {
    for mut lattice in lattices(trial, 500) {
        let (size, (_, wet)) = (lattice.size(), pour(answer, &lattice)?);
        trial.exact("the number of sites", wet.len(), size * size).verdict()?;
        let wrong =
            (0..wet.len()).find(|&site| wet[site] != lattice.reaches_top(site));
        let Some(site) = wrong else { continue };
        trial
            .exact(&format!("whether site {site} is wet"), wet[site], !wet[site])
            .mistake_if(!lattice.is_occupied(site), "An empty site cannot be wet.")
            .mistake_if(
                wet[site] && lattice.reaches_bottom(site),
                "Its cluster touches the bottom row, but not the top. \
                 How did the water get there?",
            )
            .mistake_if(
                !wet[site],
                "It is joined to the top, even if not to the bottom.",
            )
            .verdict()?;
    }
    Ok(())
}
