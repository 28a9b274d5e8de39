//! Proofs are refused until the prover's checker and player are in the tree.

pub(crate) struct Checked {
    pub family: &'static str,
    pub g: u64,
    pub value: outplay_game::Ratio,
}

pub(crate) fn check(_: &str) -> Result<Checked, String> {
    Err("proofs cannot be read yet".into())
}

pub(crate) fn adversary(_: &str) -> Result<Box<dyn outplay_game::Adversary>, outplay_game::Error> {
    Err(outplay_game::Error::Input("proofs cannot be read yet".into()))
}
