/// Takes the order as a lattice, in which each site holds its turn to be occupied.
pub fn first_spanning_by_turns(size: usize, turn_of_each_site: &[usize]) -> usize {
    let mut order = vec![0; turn_of_each_site.len()];
    for (site, turn) in turn_of_each_site.iter().enumerate() {
        order[turn - 1] = site;
    }
    super::answer::first_spanning(size, &order)
}
