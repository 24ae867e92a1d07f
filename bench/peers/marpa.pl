# Builds the forest of each sentence with Marpa::R2's thin interface.
# Usage: marpa.pl RULES SENTENCES. Symbols are numbers; the first line of RULES
# has their count and the start symbol, and -1 in a sentence is an unknown word.
# Prints 1 or 0 for each sentence, and then the seconds spent parsing.
use strict;
use warnings;
use Marpa::R2;
use Time::HiRes 'time';

sub numbers_by_line {
    open my $file, '<', $_[0] or die "$_[0]: $!";
    return map { [split] } <$file>;
}

my ($header, @rules) = numbers_by_line($ARGV[0]);
my @sentences = numbers_by_line($ARGV[1]);
my $grammar = Marpa::R2::Thin::G->new({ if => 1 });
$grammar->symbol_new() for 1 .. $header->[0];
$grammar->start_symbol_set($header->[1]);
$grammar->rule_new(shift @$_, $_) for @rules;
$grammar->precompute();

sub has_forest {
    my $recognizer = Marpa::R2::Thin::R->new($grammar);
    $recognizer->ruby_slippers_set(1);
    $recognizer->start_input();
    for my $word (@_) {
        return 0 if $word < 0 or $recognizer->is_exhausted() or $recognizer->alternative($word, 1, 1) != 0;
        $recognizer->earleme_complete();
    }
    return eval { Marpa::R2::Thin::B->new($recognizer, $recognizer->latest_earley_set()) } ? 1 : 0;
}

my $started = time;
print has_forest(@$_), "\n" for @sentences;
print time - $started, "\n";
