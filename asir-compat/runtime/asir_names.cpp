#include "asir-compat/runtime/asir_names.hpp"

#include <algorithm>
#include <array>

#include "asir-compat/runtime/builtin.hpp"
#include "asir-compat/runtime/load_path.hpp"

namespace residua::asir {
namespace {

// The names in Risa/Asir 20260331, each with a space on both sides.
constexpr std::string_view builtin_names =
    " access add_handler add_minf add_pinf afctr agcd alg algtodalg algtorat algv all append arfreg args "
    "asciitostr asir_env assoc atl atnum b_find_root_gf2n batch bconvmat_gf2n bininv_gf2n "
    "bivariate_hensel_special bload bload_cmo bsave bsave_cmo cadr call car cddr cdr ceil ch_mv "
    "characteristic_ff chdir clear_canvas clear_handler clear_tb close_file coef coef0 coef_gf2n cola colm colx "
    "comp_f compf conj conplot conplotB conplotD conplotQ cons cont copyright cputime ctrl currenttime dabs "
    "dacos dalgtoalg dalgtodp dalgtoup dasin datan dceil dcos dcurrenttime ddd_tab debug decomp defpoly deg "
    "deglist delete_history delete_uc delete_vars det deval dexp dfloor diff disnan div_minf div_pinf dlog dn "
    "dp_compute_essential_df dp_compute_last_t dp_compute_last_w dp_compute_last_w_02 dp_cont dp_cri1 dp_cri2 "
    "dp_criB dp_dehomo dp_dtop dp_dtov dp_etov dp_f4_main dp_f4_mod_main dp_get_denomlist dp_gr_checklist "
    "dp_gr_f_main dp_gr_flags dp_gr_main dp_gr_mod_main dp_gr_print dp_hc dp_hm dp_homo dp_ht dp_idiv "
    "dp_initial_term dp_interreduce dp_inv_or_split dp_lcm dp_lnf_f dp_lnf_mod dp_ltod dp_mag dp_mbase dp_mdtod "
    "dp_minp dp_mod dp_mono_raddec dp_mono_reduce dp_monomial_hilbert_poincare "
    "dp_monomial_hilbert_poincare_incremental dp_mul_trunc dp_nelim dp_nf dp_nf_f dp_nf_mod dp_nf_tab_f "
    "dp_nf_tab_mod dp_ord dp_order dp_prim dp_ptod dp_ptozp dp_ptozp2 dp_quo dp_rat dp_red dp_red_coef "
    "dp_red_mod dp_redble dp_rest dp_rref2 dp_sep dp_set_kara dp_set_module_weight dp_set_mpi dp_set_sugar "
    "dp_set_top_weight dp_set_weight dp_sort dp_sp dp_sp_mod dp_subd dp_sugar dp_symb_add dp_symb_preproc dp_td "
    "dp_tdiv dp_true_lnf dp_true_lnf_mod dp_true_nf dp_true_nf_and_quotient dp_true_nf_and_quotient_marked "
    "dp_true_nf_and_quotient_marked_mod dp_true_nf_and_quotient_mod dp_true_nf_marked dp_true_nf_marked_check "
    "dp_true_nf_marked_check_mod dp_true_nf_marked_mod dp_true_nf_mod dp_vtoe dp_weyl_act dp_weyl_f4_main "
    "dp_weyl_f4_mod_main dp_weyl_gr_f_main dp_weyl_gr_main dp_weyl_gr_mod_main dp_weyl_mul dp_weyl_mul_mod "
    "dp_weyl_nf dp_weyl_nf_f dp_weyl_nf_mod dp_weyl_red dp_weyl_set_weight dp_weyl_sp "
    "dp_weyl_true_nf_and_quotient dp_weyl_true_nf_and_quotient_marked dp_weyl_true_nf_and_quotient_marked_mod "
    "dp_weyl_true_nf_and_quotient_mod dpm_dehomo dpm_dptodpm dpm_dtol dpm_extract dpm_hc dpm_hm dpm_homo dpm_hp "
    "dpm_ht dpm_insert_to_zlist dpm_list_to_array dpm_ltod dpm_mod dpm_nf dpm_nf_and_quotient "
    "dpm_nf_and_quotient2 dpm_nf_f dpm_pos dpm_prim dpm_ptozp dpm_redble dpm_remove_cont dpm_rest "
    "dpm_schreyer_base dpm_schreyer_frame dpm_set_schreyer dpm_set_schreyer_level dpm_shift dpm_simplify_syz "
    "dpm_sort dpm_sp dpm_sp_nf dpm_split dpm_td dpm_weyl_nf dpm_weyl_nf_f dpm_weyl_sp dptodalg dpv_hc dpv_hm "
    "dpv_ht dpv_ord draw_obj draw_string drawcircle drint dsin dsqrt dtan ecm_add_ff ecm_chsgn_ff "
    "ecm_compute_all_key_homo_ff ecm_count_order ecm_find_match ecm_set_addcounter ecm_sub_ff ediff end error "
    "error3 eval eval_quote eval_str eval_variables_in_quote ex exponent_vector extdeg_ff fac fargs fctr "
    "field_order_ff field_type_ff flatten_quote flist floor fmultest fop fopargs fprintf ftest funargs "
    "funargs_ext funargs_to_quote functor gc gcd gcd_gf2n gcdz generate_port generic_gauss_elim "
    "generic_gauss_elim_mod generic_pwrmod_ff geninv_sf_swap geninvm geninvm_swap get_addr get_byte "
    "get_element_at get_element_names get_field_defpoly get_field_generator get_function_name get_line "
    "get_next_fft_prime get_quote_id get_rootdir get_struct_name get_word getalg getalgtree getenv getpid "
    "gf2nton gf2ntop gf2ntovect gfpntop harmonic_mul headsgn heap help hex_dump hfmul_lm homogeneous_deg "
    "homogeneous_part homogenize hugo iand ibin idiv ifplot ifplotB ifplotD ifplotQ igcd igcdacc igcdbin "
    "igcdbmod igcdcntl igcdeuc ilcm im2m imag import indep_rows_mod ineqn ineqnB ineqnBand ineqnBor ineqnBxor "
    "ineqnD ineqnDand ineqnDor ineqnDxor ineqnQ ineqnQand ineqnQor ineqnQxor ineqnand ineqnor ineqnxor int32ton "
    "inttorat inv inv_or_split_dalg inva_mod invalg_chrem invalg_le invmat invtest_gf2n ior iqr irem irred_check "
    "irredpoly_up2 is_irred_ddd_gf2 is_irred_gf2 ishift isqrt ixor kgeneric_pwrmod_lm kmul kmulum kpwrmod_lm "
    "kpwrtab_lm ksquare ksquareum ktmul laurent_to_rat lazy_ff lazy_lm lcm length leqm leqm1 list list_handler "
    "lmptop load loadfiles lprime lprime64 lrandom ltov lu_gfmmat lusolve_main lusolve_prep m2im mainalg map "
    "mapat mat mat_col mat_swap_col_destructive mat_swap_row_destructive mat_to_gfmmat matc matr matrix maxblen "
    "maxzsize memory_conplot memory_ifplot memory_plot memory_polarplot memoryplot_to_coord mergelist mfund "
    "mindeg modfctr modsqfr module_definedp module_list mpfr_acos mpfr_acosh mpfr_ai mpfr_asin mpfr_asinh "
    "mpfr_atan mpfr_atanh mpfr_ceil mpfr_cos mpfr_cosh mpfr_digamma mpfr_eint mpfr_erf mpfr_erfc mpfr_exp "
    "mpfr_floor mpfr_gamma mpfr_j0 mpfr_j1 mpfr_li2 mpfr_lngamma mpfr_log mpfr_pow mpfr_round mpfr_sin mpfr_sinh "
    "mpfr_tan mpfr_tanh mpfr_y0 mpfr_y1 mpfr_zeta mptop mt_load mt_save mul_mat_vect_int mul_minf mul_pinf "
    "mul_trunc mul_vect_mat_gf2n mulmat_gf2n multest_gf2n nbm_deg nbm_hp_rest nbm_hv nbm_hxky nbm_index nbm_rest "
    "nbm_trest nbm_tv nbm_xky_rest nbmul_gf2n nbp_hc nbp_hm nbp_ht nbp_rest nbp_tc nbp_tm nbp_trest nbp_tt "
    "nbpoly_up2 nconc nd_btog nd_det nd_f4 nd_f4_trace nd_gr nd_gr_postproc nd_gr_recompute_trace nd_gr_trace "
    "nd_nf nd_res nd_sba nd_sba_f4 nd_weyl_gr nd_weyl_gr_postproc nd_weyl_gr_trace nd_weyl_nf nd_weyl_sba newalg "
    "newbytearray newimat newmat newvect nextvect1 nez nfctr_mod nm nmono nnf nqt_comp nqt_match "
    "nqt_match_rewrite nqt_weight ntogf2n ntoint32 ntype null_command nullspace nullspace_ff obj_cp objtoquote "
    "open_canvas open_file ord output ox_bcast_102 ox_cmo_rpc ox_evalname ox_execute_function ox_execute_string "
    "ox_flush ox_get ox_get_rank_102 ox_get_serverinfo ox_intr ox_launch ox_launch_generic ox_launch_nox "
    "ox_pop0_cmo ox_pop0_local ox_pop0_string ox_pop_cmo ox_pop_local ox_pop_string ox_pops ox_push_cmd "
    "ox_push_cmo ox_push_local ox_push_vl ox_recv_102 ox_recv_raw_cmo ox_reduce_102 ox_reset ox_reset_102 ox_rpc "
    "ox_select ox_send_102 ox_send_raw_cmo ox_set_rank_102 ox_setname ox_shutdown ox_sync ox_tcp_accept_102 "
    "ox_tcp_connect_102 p_mag pause peek plot plotover plotoverB plotoverD plotoverQ poke polarplot polarplotD "
    "prem prim prime print printf psubst ptogf2n ptogfpn ptolmp ptomp ptosfp ptozp purge_stdin put_byte "
    "put_element_at put_word pwd pwr_mod pwrmod_ff pwrtab_ff qe qevar qsort qt_is_coef qt_is_dependent "
    "qt_is_function qt_is_integer qt_is_number qt_is_rational qt_is_var qt_match qt_normalize qt_set_coef "
    "qt_set_ord qt_set_weight qt_to_bin qt_to_nary qt_to_nbp quit quo_trunc quote_to_funargs quotetolist "
    "quotetotex quotetotex_env quotetotex_tb random random_ff range ranp rattoalg rdiff re_mv readarray real red "
    "redc register_handler register_server remainder remove_file remove_module remove_vars reorder replca replcd "
    "res resfmain reverse rint rinvtest_gf2n rk_ratmat rowa rowm rowx rtostr sdiv sdiv_gf2n sdivm send_progress "
    "separate_vect sepmat_destructive sepvect set_field set_print_function set_secure_flag set_secure_mode "
    "set_up2kara set_upfft set_upkara set_uptkara setbprec setmod setmod_ff setprec setround sf_embed "
    "sf_find_root sf_galois_action sf_log sf_minipoly sfbfctr sfcont sffctr sfgcd sfmintdeg sfptop sfptopsfp "
    "sfsqfr sfufctr sfuhensel sha1 shell shuffle_mul simp_ff simpl simple_is_eq size sleep small_jacobi "
    "solve_by_lu_gfmmat solve_linear_equation_gf2n sort_ktarray sparsemod_gf2n sprintf sqfr sqr sqrm "
    "squaretest_gf2n srcr srem srem_gf2n srem_mod sremainder sremm str_chr str_len string_to_tb strtoascii "
    "strtov struct_type sub_minf sub_pinf sub_str subf subst subst_quote substf substr2np sumi_symbolic "
    "sumi_updatepairs sysinfo tb_to_string tdiv time todouble toplevel tracemod_gf2n triangleq trunc try_accept "
    "try_bind_listen try_connect tstart tstop type type_t_NB uadj_coef uc udecomp udiv ufctrhint ugcd uhensel "
    "uhensel_incremental uinv_as_power_series umul umul_ff umul_specialmod up2_init_eg up2_inv up2_show_eg urem "
    "urembymul urembymul_precomp ureverse ureverse_inv_as_power_series usquare usquare_ff usquare_specialmod "
    "utmul utmul_ff utmul_specialmod utrunc var vars vars_recursive vect vector version vtol vtype which "
    "write_to_tb x962_irredpoly_up2 ";

constexpr std::string_view gr_names =
    " adj_dn adj_sgn calcb_old calcb_special check_trace compute_coef_by_trace dgr dgrf4mod dp_terms dptov etom "
    "find_base gather_nf_terms gb_comp gbcheck generating_relation generating_relation_mod gennf gennf_demand "
    "get_matrix gr gr_minipoly gr_mod gr_sqrt gsl_check hen_ttob hen_ttob_gsl henleq henleq_gsl henleq_prep hgr "
    "hgr_mod hmlist insert inttorat_asir intvtoratv leq_nf lex_hensel lex_hensel_gsl lex_tl max_mag max_mag_vect "
    "member minipoly minipolym modmat modvect mult_mat nextm nf nf_load nf_save nf_tab nf_tab_gsl npos_check "
    "p_nf p_nf_mod p_terms p_true_nf qrmat qrvect r_ttob r_ttob_gsl realloc_NFArray redble reduce_dn "
    "register_data_for_find_base register_data_for_gbcheck register_input register_matrix register_nfv "
    "remove_cont search_redble sepm setminus show_trace solvem sp_nf_for_gbcheck sqrt_special termstomat tolex "
    "tolex_d_main tolex_gsl tolex_gsl_main tolex_main tolex_tl tolexm tolexm_main tpoly tracetogen union union1 "
    "valid_modulus vs_dim vtop zero_dim zerovector ";

constexpr std::string_view sp_names =
    " af af_noalg af_sp af_spmain aflist ag_mod ag_mod_single ag_mod_single2 ag_mod_single3 ag_mod_single4 "
    "ag_mod_single5 ag_mod_single6 algptorat append_mult asir_ufctrhint_heuristic asq berlekamp c_z calcb "
    "conv_noalg cr cr_gcda ddd_mod discr fctr_mod find_root flatmf flatten gen_sp getalgp getalgtreep intptoratp "
    "invalgp inverse_by_gr_mod lnf_insert lnf_mod ltoalg member minipoly_mod monic_mod mrandomgfpoly mrandompoly "
    "norm_ch1 norm_ch2 norm_ch2_lag norm_ch_lag null_to_poly pari_ufctr pdiva pe_mod pqra pra pthroot_n_mod "
    "pthroot_p_mod pwr_n_mod pwr_p_mod qmat_mod randompoly rattoalgp rem_mod remc_mod res_ch res_ch1 res_det "
    "resfctr resfctr_mod setminus simp_by_dp simp_by_dp_mod simpalg simpalgb simpalgn simpalgp simpcoef sort_alg "
    "sort_by_deg sortfs sp sp_minipoly sp_next sp_noalg sp_norm sp_norm_ch sp_norm_res sp_sqrt spm sqfr_mod "
    "srem_by_nf srem_simp srem_simp_mod tab_mod tr_mod ufctrhint1 ufctrhint2 ufctrhint_heuristic union_sort ";

constexpr std::string_view primdec_names =
    " all_msis dimrec dp_fexponent dp_minexp dp_mkdist dp_mksep dp_modbase dp_vectexp extraction gr_fctr "
    "gr_fctr_sub idealcap idealeq idealgrsub idealinc idealnormal idealquo idealsav idealsetcap idealsqfr idim "
    "ismad isolated listminus localize minalgdep minalgdep0 minalgdep1 minselect misset mkext mksep mksepext "
    "modbase nextweight normposdec normposit primadec primadec_main prime_irred primedec primedec_main "
    "primedec_special primflags printsep pseudo_extract pseudodec_main radcont raddec s_redble selects "
    "sepcond_ps sepcond_re setunion varinc varminus welldec welldec_sub wellsep yokodec yokodec_main zraddec ";

constexpr std::string_view cyclic_names = " cyclic hcyclic homo mkc rcyclic ";

constexpr std::string_view katsura_names = " hkatsura katsura mku ";

constexpr std::string_view fff_names =
    " append_mult_ff berlekamp_ff c_z_ff c_z_gf2n c_z_lm c_z_one_ff c_z_one_gf2n c_z_one_lm ddd_ff defpoly_mod2 "
    "dummy_time fctr_ff find_one_root_ff find_root_ff irredcheck_ff lnf_ff lnf_insert meq_ed_ff "
    "meq_linear_part_ff minipoly_ff monic_randpoly_ff null_to_poly_ff pthroot_p_ff randpoly_ff sqfr_ff tab_ff ";

constexpr auto libraries = std::to_array<std::pair<std::string_view, std::string_view>>({{"gr", gr_names},
                                                                                         {"sp", sp_names},
                                                                                         {"fff", fff_names},
                                                                                         {"primdec", primdec_names},
                                                                                         {"cyclic", cyclic_names},
                                                                                         {"katsura", katsura_names}});

bool is_among(std::string_view name, std::string_view names) {
    return names.find(' ' + std::string(name) + ' ') != std::string_view::npos;
}

bool is_supplement(const Stmt& statement, std::string_view names) {
    switch (statement.kind) {
    case StmtKind::define: return is_among(statement.name, names) && find_builtin(statement.name) == nullptr;
    case StmtKind::declare_extern: return true;
    case StmtKind::expression: return statement.expressions[0]->kind == ExprKind::assign;
    default: return false;
    }
}

}  // namespace

bool is_asir_builtin(std::string_view name) { return is_among(name, builtin_names); }

std::string_view asir_library_of(std::string_view function) {
    for (const auto& [library, names] : libraries)
        if (is_among(function, names)) return library;
    return {};
}

std::vector<TopLevelStatement> library_supplement(const std::string& library,
                                                  const std::vector<std::string>& load_path) {
    const auto* entry =
        std::ranges::find_if(libraries, [&](const auto& candidate) { return candidate.first == library; });
    const std::optional<std::string> path = find_file(library, load_path);
    if (entry == libraries.end() || !path) return {};
    std::vector<TopLevelStatement> statements;
    try {
        Parser parser = Parser::for_file(*path, load_path);
        for (auto next = parser.next(); next && !ends_file(*next->statement); next = parser.next())
            if (is_supplement(*next->statement, entry->second)) statements.push_back(std::move(*next));
    } catch (const SyntaxError&) {
        return {};  // some other file of the same name, such as the program gr
    }
    const auto defines = [](const TopLevelStatement& next) { return next.statement->kind == StmtKind::define; };
    return std::ranges::any_of(statements, defines) ? statements : std::vector<TopLevelStatement>();
}

}  // namespace residua::asir
