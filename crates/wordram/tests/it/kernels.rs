//! The set-algebra kernel, against its portable twin.

use rand::{Rng, RngExt};
use testkit::{check, rng};
use wordram::Cpu;
use wordram::kernels::bitmap::combine;

#[test]
fn combine_agrees_with_its_twin() {
    fn property(seed: u64) {
        let rng = &mut rng(seed);
        let kinds = rng.random_range(1..=4);
        let [words, operand] = [(); 2].map(|()| {
            [(); 64]
                .map(|()| [rng.next_u64(), 0, u64::MAX, u64::MAX << 32][rng.random_range(0..kinds)])
        });
        let operations: [fn(u64, u64) -> u64; 5] =
            [|a, b| a | b, |a, b| a & b, |a, b| a & !b, |a, b| a ^ b, |_, b| b];
        for operation in operations {
            let [ours, twin] = [Cpu::detect(), Cpu::PORTABLE].map(|cpu| {
                let mut words = words;
                (cpu.run(|cpu| combine(cpu, &mut words, &operand, operation)), words)
            });
            assert_eq!(ours, twin);
            assert_eq!(ours.1[9], operation(words[9], operand[9]));
        }
    }
    check(200, property as fn(u64));
}
