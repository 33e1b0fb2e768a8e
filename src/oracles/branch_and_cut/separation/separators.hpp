// All separators. Each is defined in the file of its method.
#pragma once

#include "oracles/branch_and_cut/separation/separator.hpp"

#include <array>
#include <memory>

namespace bisectour::detail {

using SeparatorPtr = std::unique_ptr<const Separator>;

SeparatorPtr make_subtour_separator();
SeparatorPtr make_pool_separator();
SeparatorPtr make_quick_blossom_separator();
SeparatorPtr make_block_comb_separator();
SeparatorPtr make_directed_blossom_separator();
SeparatorPtr make_directed_comb_separator();
SeparatorPtr make_exact_blossom_separator();
SeparatorPtr make_tightening_separator();
SeparatorPtr make_new_teeth_separator();
SeparatorPtr make_shrunk_comb_separator();
SeparatorPtr make_cluster_comb_separator();
SeparatorPtr make_zero_half_separator();
SeparatorPtr make_local_cut_separator();

/// A cut that several of them find is credited to the first.
inline constexpr std::array separator_makers{
    make_subtour_separator,           //
    make_pool_separator,              //
    make_quick_blossom_separator,     //
    make_block_comb_separator,        //
    make_directed_blossom_separator,  //
    make_directed_comb_separator,     //
    make_exact_blossom_separator,     //
    make_tightening_separator,        //
    make_new_teeth_separator,         //
    make_shrunk_comb_separator,       //
    make_cluster_comb_separator,      //
    make_zero_half_separator,         //
    make_local_cut_separator,         //
};

}  // namespace bisectour::detail
