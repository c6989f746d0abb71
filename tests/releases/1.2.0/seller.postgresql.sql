SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.agreements (
    product_id bigint NOT NULL,
    round bigint NOT NULL,
    digest bigint NOT NULL,
    prices text NOT NULL
);
CREATE TABLE public.alembic_version_seller (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.alerts (
    kind text NOT NULL,
    subject text NOT NULL
);
CREATE TABLE public.changes (
    id bigint NOT NULL,
    changed_at text NOT NULL,
    actor text,
    kind text NOT NULL COLLATE pg_catalog."C",
    product text COLLATE pg_catalog."C",
    name text COLLATE pg_catalog."C",
    round bigint,
    dated boolean NOT NULL,
    old_values text,
    new_values text
);
CREATE SEQUENCE public.changes_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.changes_id_seq OWNED BY public.changes.id;
CREATE TABLE public.events (
    id bigint NOT NULL,
    body text NOT NULL,
    attempts bigint NOT NULL,
    due_at double precision NOT NULL
);
CREATE SEQUENCE public.events_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.events_id_seq OWNED BY public.events.id;
CREATE TABLE public.first_quotes (
    product_id bigint NOT NULL,
    base_price double precision,
    base_round bigint NOT NULL
);
CREATE TABLE public.last_import (
    product_id bigint NOT NULL,
    imprint text NOT NULL
);
CREATE TABLE public.latest_plan (
    id bigint NOT NULL,
    version bigint NOT NULL,
    changes bigint NOT NULL,
    due bigint NOT NULL
);
CREATE TABLE public.latest_run (
    id bigint NOT NULL,
    ended_at double precision NOT NULL,
    error text
);
CREATE TABLE public.leases (
    name text NOT NULL,
    holder text NOT NULL,
    expires_at double precision NOT NULL
);
CREATE TABLE public.listings (
    product_id bigint NOT NULL,
    order_name text NOT NULL COLLATE pg_catalog."C",
    listing text NOT NULL
);
CREATE TABLE public.models (
    product_id bigint NOT NULL,
    model text NOT NULL
);
CREATE TABLE public.observations (
    product_id bigint NOT NULL,
    round bigint NOT NULL,
    price double precision NOT NULL,
    demand double precision NOT NULL,
    sold_out boolean NOT NULL,
    revision bigint NOT NULL,
    competitor_prices text NOT NULL,
    context text NOT NULL
);
CREATE TABLE public.offers (
    product_id bigint NOT NULL,
    round bigint NOT NULL,
    price double precision NOT NULL,
    holdout double precision NOT NULL,
    own_test double precision DEFAULT '0'::double precision NOT NULL,
    shelf_test double precision DEFAULT '0'::double precision NOT NULL
);
CREATE TABLE public.pins (
    product_id bigint NOT NULL,
    period bigint NOT NULL,
    edition bigint NOT NULL,
    version bigint NOT NULL
);
CREATE TABLE public.plan_rows (
    product_id bigint NOT NULL,
    version bigint NOT NULL,
    edition bigint NOT NULL,
    shape bigint NOT NULL,
    base_price double precision,
    base_cost double precision,
    model text NOT NULL
);
CREATE TABLE public.products (
    id bigint NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    search_name text NOT NULL,
    revision bigint NOT NULL,
    observations bigint NOT NULL,
    dated boolean NOT NULL,
    settings_version bigint NOT NULL,
    fit text NOT NULL,
    settings text NOT NULL,
    last_known text NOT NULL,
    recent text NOT NULL,
    group_name text,
    token bigint,
    search_title text,
    cost_history text,
    shelf text COLLATE pg_catalog."C",
    family text COLLATE pg_catalog."C",
    dearer_than text COLLATE pg_catalog."C",
    shown text,
    currency text,
    stray_round bigint,
    refused_cost double precision
);
CREATE SEQUENCE public.products_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.products_id_seq OWNED BY public.products.id;
CREATE TABLE public.promotion_targets (
    promotion text NOT NULL COLLATE pg_catalog."C",
    target text NOT NULL COLLATE pg_catalog."C",
    product_id bigint,
    dated boolean NOT NULL,
    first_round bigint NOT NULL,
    last_round bigint NOT NULL
);
CREATE TABLE public.promotions (
    name text NOT NULL COLLATE pg_catalog."C",
    dated boolean NOT NULL,
    first_round bigint NOT NULL,
    last_round bigint NOT NULL,
    group_name text COLLATE pg_catalog."C",
    names_products boolean NOT NULL
);
CREATE TABLE public.proposal_items (
    proposal_id bigint NOT NULL,
    product_id bigint NOT NULL,
    place bigint NOT NULL,
    status text NOT NULL,
    round bigint,
    quoted_price double precision,
    item text NOT NULL,
    quote text
);
CREATE TABLE public.proposals (
    id bigint NOT NULL,
    state text NOT NULL,
    job text,
    error text,
    created_at double precision NOT NULL,
    approved_at double precision,
    updated_at double precision NOT NULL,
    round bigint,
    changes bigint NOT NULL,
    digest text NOT NULL,
    options text NOT NULL,
    approval text,
    totals text NOT NULL
);
CREATE SEQUENCE public.proposals_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.proposals_id_seq OWNED BY public.proposals.id;
CREATE TABLE public.quotes (
    id bigint NOT NULL,
    product_id bigint NOT NULL,
    round bigint NOT NULL,
    fingerprint bigint NOT NULL,
    dated boolean NOT NULL,
    quoted_at text NOT NULL,
    times_asked bigint NOT NULL,
    settings_version bigint NOT NULL,
    inputs text NOT NULL,
    quote text NOT NULL,
    packed bytea
);
CREATE SEQUENCE public.quotes_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.quotes_id_seq OWNED BY public.quotes.id;
CREATE TABLE public.settings_versions (
    product_id bigint NOT NULL,
    version bigint NOT NULL,
    settings text NOT NULL
);
CREATE TABLE public.shop_changes (
    slot bigint NOT NULL,
    changes bigint NOT NULL
);
CREATE TABLE public.shop_orders (
    id text NOT NULL,
    day bigint NOT NULL,
    sale text NOT NULL
);
CREATE TABLE public.stock_counts (
    product_id bigint NOT NULL,
    round bigint NOT NULL,
    is_after boolean NOT NULL,
    units double precision NOT NULL
);
CREATE TABLE public.sync_state (
    id bigint NOT NULL,
    revision bigint NOT NULL,
    bookmark text NOT NULL,
    catalogue text,
    succeeded_at text,
    failed_at text,
    error text
);
ALTER TABLE ONLY public.changes ALTER COLUMN id SET DEFAULT nextval('public.changes_id_seq'::regclass);
ALTER TABLE ONLY public.events ALTER COLUMN id SET DEFAULT nextval('public.events_id_seq'::regclass);
ALTER TABLE ONLY public.products ALTER COLUMN id SET DEFAULT nextval('public.products_id_seq'::regclass);
ALTER TABLE ONLY public.proposals ALTER COLUMN id SET DEFAULT nextval('public.proposals_id_seq'::regclass);
ALTER TABLE ONLY public.quotes ALTER COLUMN id SET DEFAULT nextval('public.quotes_id_seq'::regclass);
INSERT INTO public.alembic_version_seller VALUES ('0011');
INSERT INTO public.changes VALUES (1, '2027-01-02T10:59:31.131519+00:00', NULL, 'settings', 'paper', NULL, NULL, false, NULL, '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"spe-br","horizon":100,"s":0.0,"demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.01,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":null,"family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.changes VALUES (2, '2027-01-02T10:59:31.169876+00:00', NULL, 'settings', 'Café / crème 250 g', NULL, NULL, false, NULL, '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":null,"price_ending":null,"max_change":null,"context":["weekend"],"half_life":null,"group":null,"family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.changes VALUES (3, '2027-01-02T10:59:31.393454+00:00', NULL, 'settings', 'Café / crème 250 g', NULL, NULL, false, '{"tick":null}', '{"tick":0.05}');
INSERT INTO public.changes VALUES (4, '2027-01-02T10:59:31.417359+00:00', NULL, 'settings', 'cup', NULL, NULL, false, NULL, '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":null,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"china","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":20.0,"tax_rate":0.1,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.5,"holdout_by":"product"}');
INSERT INTO public.changes VALUES (5, '2027-01-02T10:59:31.429075+00:00', NULL, 'settings', 'mug', NULL, NULL, false, NULL, '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":null,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"china","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":20.0,"tax_rate":0.1,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.5,"holdout_by":"product"}');
INSERT INTO public.first_quotes VALUES (1, 22, 19);
INSERT INTO public.first_quotes VALUES (2, 14.41, 739280);
INSERT INTO public.first_quotes VALUES (4, 22, 19);
INSERT INTO public.first_quotes VALUES (5, 22, 19);
INSERT INTO public.latest_plan VALUES (1, 1, 42, 46);
INSERT INTO public.models VALUES (1, '{"format":6,"observations":17,"competitors":["rival"],"context":[],"spans":[{"low":12.14,"mean":20.25294117647059,"high":25.79,"identified":true},{"low":15.93,"mean":19.102352941176466,"high":24.49,"identified":true}],"usual_context":[],"smooth":{"unit":46.285028420896204,"reference_prices":[20.25294117647059,19.102352941176466,19.102352941176466],"context_means":[],"context_spreads":[],"knots":[-0.5123685100967617,-0.15361969196601266,0.23884958818070748,0.740819541069023],"top":0.8245625023816131,"demand_min":0.0,"demand_max":259.79999999999995,"parameters":[0.0,0.0,0.0,1.0,-1.8067377548816612,0.6319166290559195,0.0,0.5895881152887571,0.6273363839939614,0.49004600165943496],"covariance":[9.99996499773977e-9,2.525651468502378e-15,1.1154310183797439e-15,7.272928186218056e-9,2.3871263705719096e-8,-1.9324030156157894e-8,-1.4100284632888038e-16,2.083718961033081e-8,1.5415951588842252e-8,-2.8447442021586206e-8,-4.402600707660209e-9,9.99999921590848e-9,-2.707650645670778e-16,-9.235622822127963e-9,-4.5012067791800904e-9,6.440436186118527e-10,-1.668055773654103e-17,-1.0242041124188948e-9,-8.356334447175605e-9,-1.7456511278367959e-9,2.3070295268534808e-10,9.999999674039795e-9,-4.938379284641642e-9,9.567050641637931e-10,-2.191050975072267e-10,2.3594449641875737e-18,-3.0211483465481496e-9,-6.068531687518873e-9,-3.476543293621407e-9,1.2678536367195764e-10,0.29904721840471327,0.0074713514691962905,-0.009269621276136042,-9.059874376474348e-11,-0.03260939090259081,-0.11175792161873456,-0.06818971647282074,0.00035345676307880136,0.012088834317465635,-0.00022752808054836985,6.646619324526205e-11,0.022492057106828754,-0.007426585093289205,-0.01261781867096368,0.00015105328515090932,0.012309036663789063,-9.823766014103723e-9,-0.00830639671547831,0.006956030161286159,0.005387796668555449,1.3037811791134547e-6,9.999999519558904e-9,9.958754375887989e-12,5.748563028335592e-11,4.9138361860985765e-12,8.903270575288523e-13,0.30886500784184395,-0.02870140598284546,0.012366810758772287,0.0005959290649586212,0.20241987199594283,-0.08793832083455565,0.004457423299346273,0.15968998970985696,-0.0025216553201183197,0.0003443159643170725],"degrees_of_freedom":13.481521075795206,"takes_all":false},"two_step":{"weights":[-0.9450027798002463,0.3270622970778002],"shifts":[],"link":{"s":0.0,"knots":[-18.17113179714757,-16.285468330919056,-14.080717125069828,-10.596386496592359,-4.227903866501716],"values":[-0.7208839334093687,-0.4457806436555374,-0.16272809393060883,0.13830405966299508,0.5623620496888988],"scale":49.349999999999994,"demand_min":0.0,"demand_max":8660.0,"converged":true}},"obstacle":null,"warnings":[],"nudge":0.0,"quality":null,"base_price":null,"guess":null,"shelf":null,"sources":null,"hidden_step":null,"away_column":false,"weekdays":[],"traffic":[],"trend":null,"doubted":[],"stopped":false}');
INSERT INTO public.models VALUES (2, '{"format":6,"observations":28,"competitors":["rival"],"context":["weekend"],"spans":[{"low":12.03,"mean":19.22214285714286,"high":25.79,"identified":true},{"low":15.32,"mean":19.63357142857143,"high":24.73,"identified":true}],"usual_context":[0.0],"smooth":{"unit":51.723379951870804,"reference_prices":[19.22214285714286,19.63357142857143,19.633571428571425],"context_means":[0.2857142857142857],"context_spreads":[0.45175395145262565],"knots":[-0.6074075750737542,-0.15382847599615496,0.21149264137174822,0.826794290753065],"top":1.034377913211221,"demand_min":0.0,"demand_max":267.6,"parameters":[0.0,0.0,1.0,0.38769946555666546,-1.550015889987422,0.6424933012263101,0.0,0.013515955285142642,-0.0329823191070109,0.2747773244069017,0.0,0.0],"covariance":[9.999942566858089e-9,-2.1215741703132613e-15,2.515433357167103e-8,-8.647646698040828e-9,2.1546093894733323e-8,-1.6106208185645878e-8,-4.405025924673357e-16,8.430139966381394e-10,-4.315422674570889e-9,3.247699237063473e-8,-1.075257539327525e-8,-3.736603359343289e-8,-5.766791343618513e-9,9.999998699039021e-9,-2.9534384252493085e-9,-1.32199871203804e-8,-4.7005995481935285e-9,-3.7902659068799997e-10,-8.173812695030492e-17,-9.968119327489458e-11,1.0002984654557774e-9,3.888689874010314e-9,-7.434505174059241e-9,-3.1957263760425174e-9,2.349671412701911e-10,0.1201619520294754,-0.04373455602031245,0.025429846311025916,-0.004042637211976208,1.6383732986187229e-10,4.967813223588751e-6,-0.0015902314518940863,-0.08650522700094362,-0.08657644016352654,-0.04737319189674594,0.0015107233327350598,0.24920395957950708,0.0137509554356212,0.0024027477060614435,2.9822679088724363e-10,-0.0039055745852341413,0.000697043014343874,0.01957601608078431,-0.05063258564258354,-0.026369371113054436,0.001024315895337776,0.029619264821227977,-0.0008560332593685011,3.6683101121393327e-10,0.00034841031900150117,0.00033717688761585697,0.017871133030803947,-0.0012933088548038804,-0.015663524383847587,0.0015113023355114348,0.0053960675639936765,-9.765217644289829e-9,-0.00004121339552876017,0.0006609675963953666,-0.003676755366157133,-0.005568931119633815,0.012493582676212034,-0.00015057190318749182,9.999999102073078e-9,2.892241023904782e-12,3.481672855504907e-11,7.695857839383227e-11,-2.72136169887939e-10,3.5608518047046336e-10,1.3833977202024005e-11,0.0032618609639030916,-0.0050526452903513035,-0.00197935962443071,0.0015220511401885072,0.0027183181569702523,-0.00015702980487948453,0.012578099796407491,-0.0015655337993613055,0.0010323039163152032,0.0013642376123754276,0.00024802541655489884,0.2965722334399614,0.020417629648023163,0.04585026402634161,-0.0009185294330536946,0.28033175305134683,-0.04022667190217194,0.0030204391547609738,0.24512645740804864,-0.00018607119042235136,0.0004652361244116955],"degrees_of_freedom":14.298854950383191,"takes_all":false},"two_step":null,"obstacle":null,"warnings":[],"nudge":1.2488784203969963,"quality":null,"base_price":14.41,"guess":14.41,"shelf":null,"sources":{"own":{"mean":1.5199869091145803,"sd":0.17387695335353298},"assumed":{"mean":2.998774236683753,"sd":1.1395342099398262},"borrowed":null,"lenders":0},"hidden_step":null,"away_column":false,"weekdays":[0.9556,1.0052,1.004,1.0013,0.9895,1.0538,0.9905],"traffic":[[739252,1.012],[739253,1.029],[739254,1.092],[739255,1.019],[739256,0.965],[739257,1.007],[739258,0.993],[739259,1.04],[739260,1.019],[739261,1.082],[739262,0.985],[739263,0.953],[739264,1.013],[739265,1.004],[739266,0.962],[739267,1.014],[739268,1.07],[739269,1.008],[739270,0.931],[739271,1.03],[739272,1.019],[739273,0.969],[739274,0.966],[739275,1.074],[739276,0.991],[739277,0.976],[739278,0.968],[739279,1.025]],"trend":null,"doubted":[],"stopped":false}');
INSERT INTO public.observations VALUES (1, 0, 16.8, 66.7, false, 21, '{"rival":21.92}', '{}');
INSERT INTO public.observations VALUES (1, 1, 22.58, 37.4, false, 21, '{"rival":19.42}', '{}');
INSERT INTO public.observations VALUES (1, 2, 22.83, 38.7, false, 21, '{"rival":18.27}', '{}');
INSERT INTO public.observations VALUES (1, 3, 22.01, 38.1, false, 21, '{"rival":16.65}', '{}');
INSERT INTO public.observations VALUES (1, 4, 19.07, 50.9, false, 21, '{"rival":20.97}', '{}');
INSERT INTO public.observations VALUES (1, 5, 17.7, 58.7, false, 21, '{"rival":18.9}', '{}');
INSERT INTO public.observations VALUES (1, 6, 15.71, 63, false, 21, '{"rival":17.59}', '{}');
INSERT INTO public.observations VALUES (1, 7, 25.79, 20.7, false, 21, '{"rival":16.79}', '{}');
INSERT INTO public.observations VALUES (1, 8, 25.26, 34.4, false, 21, '{"rival":23.42}', '{}');
INSERT INTO public.observations VALUES (1, 9, 25.05, 24, false, 21, '{"rival":16.82}', '{}');
INSERT INTO public.observations VALUES (1, 10, 18.24, 47.7, false, 21, '{"rival":15.93}', '{}');
INSERT INTO public.observations VALUES (1, 11, 18.18, 58.1, false, 21, '{"rival":20.13}', '{}');
INSERT INTO public.observations VALUES (1, 12, 20.28, 53.5, false, 21, '{"rival":24.49}', '{}');
INSERT INTO public.observations VALUES (1, 13, 19.05, 50.3, false, 21, '{"rival":18.13}', '{}');
INSERT INTO public.observations VALUES (1, 14, 12.14, 86.6, false, 21, '{"rival":22.15}', '{}');
INSERT INTO public.observations VALUES (1, 15, 22.93, 31.6, false, 21, '{"rival":16.46}', '{}');
INSERT INTO public.observations VALUES (1, 16, 20.68, 43, false, 21, '{"rival":16.7}', '{}');
INSERT INTO public.observations VALUES (1, 17, 20.66, 46.7, false, 21, '{"rival":19.66}', '{}');
INSERT INTO public.observations VALUES (1, 18, 13.44, 76.6, false, 21, '{"rival":20.41}', '{}');
INSERT INTO public.observations VALUES (1, 19, 22, 45.3, false, 21, '{"rival":21.19}', '{}');
INSERT INTO public.observations VALUES (2, 739252, 16.8, 66.7, false, 1, '{"rival":21.92}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739253, 22.58, 37.4, false, 2, '{"rival":19.42}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739254, 22.83, 38.7, false, 3, '{"rival":18.27}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739255, 22.01, 38.1, false, 4, '{"rival":16.65}', '{"weekend":1.0}');
INSERT INTO public.observations VALUES (2, 739256, 19.07, 50.9, false, 5, '{"rival":20.97}', '{"weekend":1.0}');
INSERT INTO public.observations VALUES (2, 739257, 17.7, 58.7, false, 6, '{"rival":18.9}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739258, 15.71, 63, false, 7, '{"rival":17.59}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739259, 25.79, 20.7, false, 8, '{"rival":16.79}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739260, 25.26, 34.4, true, 9, '{"rival":23.42}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739261, 25.05, 24, false, 10, '{"rival":16.82}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739262, 18.24, 47.7, false, 11, '{"rival":15.93}', '{"weekend":1.0}');
INSERT INTO public.observations VALUES (2, 739263, 18.18, 58.1, false, 12, '{"rival":20.13}', '{"weekend":1.0}');
INSERT INTO public.observations VALUES (2, 739264, 20.28, 53.5, false, 13, '{"rival":24.49}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739265, 19.05, 50.3, false, 14, '{"rival":18.13}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739266, 12.14, 86.6, false, 15, '{"rival":22.15}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739267, 22.93, 31.6, false, 16, '{"rival":16.46}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739268, 20.68, 43, false, 17, '{"rival":16.7}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739269, 20.66, 46.7, false, 18, '{"rival":19.66}', '{"weekend":1.0}');
INSERT INTO public.observations VALUES (2, 739270, 13.44, 76.6, false, 19, '{"rival":20.41}', '{"weekend":1.0}');
INSERT INTO public.observations VALUES (2, 739271, 22, 45.3, false, 20, '{"rival":21.19}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739272, 20.34, 55.7, false, 21, '{"rival":24.61}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739273, 12.75, 69.4, false, 22, '{"rival":15.32}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739274, 14.11, 77.6, false, 23, '{"rival":23.61}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739275, 20.66, 56.1, false, 24, '{"rival":23.74}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739276, 16.98, 55.6, false, 25, '{"rival":15.33}', '{"weekend":1.0}');
INSERT INTO public.observations VALUES (2, 739277, 20.69, 37.8, false, 26, '{"rival":15.49}', '{"weekend":1.0}');
INSERT INTO public.observations VALUES (2, 739278, 12.03, 89.2, false, 27, '{"rival":24.73}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739279, 20.26, 49.5, false, 28, '{"rival":20.91}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739280, 14.41, 70.3, false, 29, '{"rival":16.98}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (2, 739281, 23.44, 32.5, false, 30, '{"rival":19.91}', '{"weekend":0.0}');
INSERT INTO public.observations VALUES (4, 0, 16.8, 66.7, false, 21, '{"rival":21.92}', '{}');
INSERT INTO public.observations VALUES (4, 1, 22.58, 37.4, false, 21, '{"rival":19.42}', '{}');
INSERT INTO public.observations VALUES (4, 2, 22.83, 38.7, false, 21, '{"rival":18.27}', '{}');
INSERT INTO public.observations VALUES (4, 3, 22.01, 38.1, false, 21, '{"rival":16.65}', '{}');
INSERT INTO public.observations VALUES (4, 4, 19.07, 50.9, false, 21, '{"rival":20.97}', '{}');
INSERT INTO public.observations VALUES (4, 5, 17.7, 58.7, false, 21, '{"rival":18.9}', '{}');
INSERT INTO public.observations VALUES (4, 6, 15.71, 63, false, 21, '{"rival":17.59}', '{}');
INSERT INTO public.observations VALUES (4, 7, 25.79, 20.7, false, 21, '{"rival":16.79}', '{}');
INSERT INTO public.observations VALUES (4, 8, 25.26, 34.4, false, 21, '{"rival":23.42}', '{}');
INSERT INTO public.observations VALUES (4, 9, 25.05, 24, false, 21, '{"rival":16.82}', '{}');
INSERT INTO public.observations VALUES (4, 10, 18.24, 47.7, false, 21, '{"rival":15.93}', '{}');
INSERT INTO public.observations VALUES (4, 11, 18.18, 58.1, false, 21, '{"rival":20.13}', '{}');
INSERT INTO public.observations VALUES (4, 12, 20.28, 53.5, false, 21, '{"rival":24.49}', '{}');
INSERT INTO public.observations VALUES (4, 13, 19.05, 50.3, false, 21, '{"rival":18.13}', '{}');
INSERT INTO public.observations VALUES (4, 14, 12.14, 86.6, false, 21, '{"rival":22.15}', '{}');
INSERT INTO public.observations VALUES (4, 15, 22.93, 31.6, false, 21, '{"rival":16.46}', '{}');
INSERT INTO public.observations VALUES (4, 16, 20.68, 43, false, 21, '{"rival":16.7}', '{}');
INSERT INTO public.observations VALUES (4, 17, 20.66, 46.7, false, 21, '{"rival":19.66}', '{}');
INSERT INTO public.observations VALUES (4, 18, 13.44, 76.6, false, 21, '{"rival":20.41}', '{}');
INSERT INTO public.observations VALUES (4, 19, 22, 45.3, false, 21, '{"rival":21.19}', '{}');
INSERT INTO public.observations VALUES (5, 0, 16.8, 66.7, false, 21, '{"rival":21.92}', '{}');
INSERT INTO public.observations VALUES (5, 1, 22.58, 37.4, false, 21, '{"rival":19.42}', '{}');
INSERT INTO public.observations VALUES (5, 2, 22.83, 38.7, false, 21, '{"rival":18.27}', '{}');
INSERT INTO public.observations VALUES (5, 3, 22.01, 38.1, false, 21, '{"rival":16.65}', '{}');
INSERT INTO public.observations VALUES (5, 4, 19.07, 50.9, false, 21, '{"rival":20.97}', '{}');
INSERT INTO public.observations VALUES (5, 5, 17.7, 58.7, false, 21, '{"rival":18.9}', '{}');
INSERT INTO public.observations VALUES (5, 6, 15.71, 63, false, 21, '{"rival":17.59}', '{}');
INSERT INTO public.observations VALUES (5, 7, 25.79, 20.7, false, 21, '{"rival":16.79}', '{}');
INSERT INTO public.observations VALUES (5, 8, 25.26, 34.4, false, 21, '{"rival":23.42}', '{}');
INSERT INTO public.observations VALUES (5, 9, 25.05, 24, false, 21, '{"rival":16.82}', '{}');
INSERT INTO public.observations VALUES (5, 10, 18.24, 47.7, false, 21, '{"rival":15.93}', '{}');
INSERT INTO public.observations VALUES (5, 11, 18.18, 58.1, false, 21, '{"rival":20.13}', '{}');
INSERT INTO public.observations VALUES (5, 12, 20.28, 53.5, false, 21, '{"rival":24.49}', '{}');
INSERT INTO public.observations VALUES (5, 13, 19.05, 50.3, false, 21, '{"rival":18.13}', '{}');
INSERT INTO public.observations VALUES (5, 14, 12.14, 86.6, false, 21, '{"rival":22.15}', '{}');
INSERT INTO public.observations VALUES (5, 15, 22.93, 31.6, false, 21, '{"rival":16.46}', '{}');
INSERT INTO public.observations VALUES (5, 16, 20.68, 43, false, 21, '{"rival":16.7}', '{}');
INSERT INTO public.observations VALUES (5, 17, 20.66, 46.7, false, 21, '{"rival":19.66}', '{}');
INSERT INTO public.observations VALUES (5, 18, 13.44, 76.6, false, 21, '{"rival":20.41}', '{}');
INSERT INTO public.observations VALUES (5, 19, 22, 45.3, false, 21, '{"rival":21.19}', '{}');
INSERT INTO public.observations VALUES (4, 20, 19.801225547310636, 70, false, 22, '{"rival":null}', '{}');
INSERT INTO public.observations VALUES (5, 20, 20, 70, false, 22, '{"rival":null}', '{}');
INSERT INTO public.offers VALUES (1, 20, 20.25, 0, 0, 0);
INSERT INTO public.offers VALUES (2, 739281, 15.851, 0, 0.06257512015603162, 0);
INSERT INTO public.offers VALUES (2, 739282, 21.35, 0, 0.06211594599040624, 0);
INSERT INTO public.offers VALUES (4, 20, 19.801225547310636, 0.5, -0.04658480563406691, 0.011754777296917525);
INSERT INTO public.offers VALUES (5, 20, 20, -0.5, 0, 0);
INSERT INTO public.pins VALUES (4, 20, 1, 1);
INSERT INTO public.pins VALUES (5, 20, 1, 1);
INSERT INTO public.plan_rows VALUES (4, 1, 1, 3390790195055452071, NULL, NULL, '{"format":6,"observations":20,"competitors":["rival"],"context":[],"spans":[{"low":12.14,"mean":20.020000000000003,"high":25.79,"identified":true},{"low":15.93,"mean":19.300000000000004,"high":24.49,"identified":true}],"usual_context":[],"smooth":{"unit":47.9013964464531,"reference_prices":[20.0,19.300000000000004,19.300000000000004],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":259.79999999999995,"parameters":[0.0,0.0,0.5041163019767907,1.0,-2.387997322301693,0.5653477080578151,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.055068182012096414,0.0,0.06894581562476465,-0.00306931073898796,0.0,0.002902242523861836,0.0,0.0,0.0,0.0,0.0,0.507642181928231,0.009570021325713319,0.0,-0.00459066465184094,0.06583577480157458,0.0,0.0005524200821114001,0.0,0.0,0.0013808000815431257],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":null,"warnings":[],"nudge":0.956020387037144,"quality":null,"base_price":20.0,"guess":19.887373608992192,"shelf":{"forgone":2.413979875859342,"switching":{"mean":0.23949564457454994,"sd":0.18177163799704568},"test":0.011754777296917525,"seed":12246704532181,"price_level":0.9943686804496097,"nesting":0.386440477823148,"weight":48.05539486043339,"own_part":0.806779761088426,"has_base_weeks":false,"losing_side":0},"sources":{"own":{"mean":3.2006535843559996,"sd":2.5210227906588236},"assumed":{"mean":1.9449154954810268,"sd":1.0135045315720388},"borrowed":{"mean":2.251459550014628,"sd":1.033355451806361},"lenders":1},"hidden_step":null,"away_column":false,"weekdays":[],"traffic":[[0,1.016],[7,1.002],[14,0.993],[21,1.014]],"trend":null,"doubted":[],"stopped":false}');
INSERT INTO public.plan_rows VALUES (5, 1, 1, 3390790195055452071, NULL, NULL, '{"format":6,"observations":20,"competitors":["rival"],"context":[],"spans":[{"low":12.14,"mean":20.020000000000003,"high":25.79,"identified":true},{"low":15.93,"mean":19.300000000000004,"high":24.49,"identified":true}],"usual_context":[],"smooth":{"unit":47.9013964464531,"reference_prices":[20.0,19.300000000000004,19.300000000000004],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":259.79999999999995,"parameters":[0.0,0.0,0.5041163019767907,1.0,-2.387997322301693,0.5653477080578151,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.055068182012096414,0.0,0.06894581562476465,-0.00306931073898796,0.0,0.002902242523861836,0.0,0.0,0.0,0.0,0.0,0.507642181928231,0.009570021325713319,0.0,-0.00459066465184094,0.06583577480157458,0.0,0.0005524200821114001,0.0,0.0,0.0013808000815431257],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":null,"warnings":[],"nudge":0.956020387037144,"quality":null,"base_price":20.0,"guess":19.887373608992192,"shelf":{"forgone":2.413979875859342,"switching":{"mean":0.23949564457454994,"sd":0.18177163799704568},"test":0.011754777296917525,"seed":12246704532181,"price_level":0.9943686804496097,"nesting":0.386440477823148,"weight":48.05539486043339,"own_part":0.806779761088426,"has_base_weeks":false,"losing_side":0},"sources":{"own":{"mean":3.2006535843559996,"sd":2.5210227906588236},"assumed":{"mean":1.9449154954810268,"sd":1.0135045315720388},"borrowed":{"mean":2.251459550014628,"sd":1.033355451806361},"lenders":1},"hidden_step":null,"away_column":false,"weekdays":[],"traffic":[[0,1.016],[7,1.002],[14,0.993],[21,1.014]],"trend":null,"doubted":[],"stopped":false}');
INSERT INTO public.products VALUES (1, 'paper', 'paper', 21, 20, false, 1, '{"size":19,"through":18,"stale":false,"failed":false,"phase":"best_response","base_price":null,"base_cost":null}', '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"spe-br","horizon":100,"s":0.0,"demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7,"tick":0.01,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":null,"family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}', '{"rival":[19,21.19]}', '[[4,19.07,50.9,{"rival":20.97},{},false],[5,17.7,58.7,{"rival":18.9},{},false],[6,15.71,63.0,{"rival":17.59},{},false],[7,25.79,20.7,{"rival":16.79},{},false],[8,25.26,34.4,{"rival":23.42},{},false],[9,25.05,24.0,{"rival":16.82},{},false],[10,18.24,47.7,{"rival":15.93},{},false],[11,18.18,58.1,{"rival":20.13},{},false],[12,20.28,53.5,{"rival":24.49},{},false],[13,19.05,50.3,{"rival":18.13},{},false],[14,12.14,86.6,{"rival":22.15},{},false],[15,22.93,31.6,{"rival":16.46},{},false],[16,20.68,43.0,{"rival":16.7},{},false],[17,20.66,46.7,{"rival":19.66},{},false],[18,13.44,76.6,{"rival":20.41},{},false],[19,22.0,45.3,{"rival":21.19},{},false]]', NULL, 7018368482963750825, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.products VALUES (4, 'cup', 'cup', 22, 21, false, 1, '{"size":0,"through":-1,"stale":false,"failed":false,"phase":"exploration","base_price":null,"base_cost":null}', '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7,"tick":null,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"china","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":20.0,"tax_rate":0.1,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.5,"holdout_by":"product"}', '{"rival":[20,Infinity]}', '[[5,17.7,58.7,{"rival":18.9},{},false],[6,15.71,63.0,{"rival":17.59},{},false],[7,25.79,20.7,{"rival":16.79},{},false],[8,25.26,34.4,{"rival":23.42},{},false],[9,25.05,24.0,{"rival":16.82},{},false],[10,18.24,47.7,{"rival":15.93},{},false],[11,18.18,58.1,{"rival":20.13},{},false],[12,20.28,53.5,{"rival":24.49},{},false],[13,19.05,50.3,{"rival":18.13},{},false],[14,12.14,86.6,{"rival":22.15},{},false],[15,22.93,31.6,{"rival":16.46},{},false],[16,20.68,43.0,{"rival":16.7},{},false],[17,20.66,46.7,{"rival":19.66},{},false],[18,13.44,76.6,{"rival":20.41},{},false],[19,22.0,45.3,{"rival":21.19},{},false],[20,19.801225547310636,70.0,{"rival":null},{},false]]', 'china', 8495826026233571695, NULL, NULL, 'group china', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.products VALUES (2, 'Café / crème 250 g', 'cafe / creme 250 g', 31, 30, true, 2, '{"size":28,"through":739279,"stale":false,"failed":false,"phase":"best_response","base_price":14.41,"base_cost":null}', '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7,"tick":0.05,"price_ending":null,"max_change":null,"context":["weekend"],"half_life":null,"group":null,"family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}', '{"rival":[739281,19.91]}', '[[739266,12.14,86.6,{"rival":22.15},{"weekend":0.0},false],[739267,22.93,31.6,{"rival":16.46},{"weekend":0.0},false],[739268,20.68,43.0,{"rival":16.7},{"weekend":0.0},false],[739269,20.66,46.7,{"rival":19.66},{"weekend":1.0},false],[739270,13.44,76.6,{"rival":20.41},{"weekend":1.0},false],[739271,22.0,45.3,{"rival":21.19},{"weekend":0.0},false],[739272,20.34,55.7,{"rival":24.61},{"weekend":0.0},false],[739273,12.75,69.4,{"rival":15.32},{"weekend":0.0},false],[739274,14.11,77.6,{"rival":23.61},{"weekend":0.0},false],[739275,20.66,56.1,{"rival":23.74},{"weekend":0.0},false],[739276,16.98,55.6,{"rival":15.33},{"weekend":1.0},false],[739277,20.69,37.8,{"rival":15.49},{"weekend":1.0},false],[739278,12.03,89.2,{"rival":24.73},{"weekend":0.0},false],[739279,20.26,49.5,{"rival":20.91},{"weekend":0.0},false],[739280,14.41,70.3,{"rival":16.98},{"weekend":0.0},false],[739281,23.44,32.5,{"rival":19.91},{"weekend":0.0},false]]', NULL, 3430812024567962840, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.products VALUES (5, 'mug', 'mug', 22, 21, false, 1, '{"size":0,"through":-1,"stale":false,"failed":false,"phase":"exploration","base_price":null,"base_cost":null}', '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7,"tick":null,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"china","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":20.0,"tax_rate":0.1,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.5,"holdout_by":"product"}', '{"rival":[20,Infinity]}', '[[5,17.7,58.7,{"rival":18.9},{},false],[6,15.71,63.0,{"rival":17.59},{},false],[7,25.79,20.7,{"rival":16.79},{},false],[8,25.26,34.4,{"rival":23.42},{},false],[9,25.05,24.0,{"rival":16.82},{},false],[10,18.24,47.7,{"rival":15.93},{},false],[11,18.18,58.1,{"rival":20.13},{},false],[12,20.28,53.5,{"rival":24.49},{},false],[13,19.05,50.3,{"rival":18.13},{},false],[14,12.14,86.6,{"rival":22.15},{},false],[15,22.93,31.6,{"rival":16.46},{},false],[16,20.68,43.0,{"rival":16.7},{},false],[17,20.66,46.7,{"rival":19.66},{},false],[18,13.44,76.6,{"rival":20.41},{},false],[19,22.0,45.3,{"rival":21.19},{},false],[20,20.0,70.0,{"rival":null},{},false]]', 'china', 3865899533903252179, NULL, NULL, 'group china', NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.quotes VALUES (1, 1, 20, -3439730924966749255, false, '2027-01-02T10:59:31.161454Z', 1, 1, '', '', '\x02000000000040344059c4d4198c3f3440f964653914a848404fa1f17bafe08240232b5d1919509eae8a32cb1273c0bd30434b1a2728a3213558020e1868f5096ed960eb511b9ba7269a2799989a981b9ba55a2601150100');
INSERT INTO public.quotes VALUES (2, 2, 739281, -6763641993024717011, true, '2027-01-02T10:59:31.380350Z', 1, 1, '', '', '\x02c1caa145b6b32f40dd3695db43f53340d384a5d64c45504081e9eb5f71ef7f40232b5d1951215d15659625e680cb3e53436373134b18b0a07183da12b546a2e35c008d921b3820c19e33d3b3b440b392e4c5542067a7e6a5605b536540fff48cf01b2899e0185d303134314db130b7344d353135494b042a0200');
INSERT INTO public.quotes VALUES (3, 2, 739282, 5060644873403778975, true, '2027-01-02T10:59:31.410576Z', 1, 2, '', '', '\x029a99999999593540c86852a9081b344083ac3413d9f446405726d3b87e278340232b5d191b509eae8a32cb12732089cbc2dc94d62d04f24b3c433d2353da9778f4e9a783c31c563da217b224afbb02cd76a4e6a5605b7e6540ffa40ff71b284559e21888303134314db130b7344d353135494b042a0200');
INSERT INTO public.quotes VALUES (4, 4, 20, 4771232736492764833, false, '2027-01-02T10:59:31.465457Z', 1, 1, '', '', '\x023c6b121e1dcd3340eccfd9a5ab853440b8bc281e4c4e4e40d909c8df79f18240232b5d1919a0a72ba5a2ccb2c41c259293178d9392a911e68a7ad286410d81bddac132144a72f7d188760d1b433d239af41e69ba4e099c48b1678d24c33453cb245353a3643333f3644363dd6c43a03a00');
INSERT INTO public.quotes VALUES (5, 5, 20, 1664205988620087176, false, '2027-01-02T10:59:31.478297Z', 1, 1, '', '', '\x020000000000003440eccfd9a5ab8534409f9f0d6c9eab4d4064ab085c93e18240232b5d1919a0a72ba5a2ccb2c41c25929317f6a444a3390750c818d06f550c3848b0474492619aa96592a9a951b2999979b2a1b16eb621501d00');
INSERT INTO public.settings_versions VALUES (1, 1, '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"spe-br","horizon":100,"s":0.0,"demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.01,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":null,"family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (2, 1, '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":null,"price_ending":null,"max_change":null,"context":["weekend"],"half_life":null,"group":null,"family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (2, 2, '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.05,"price_ending":null,"max_change":null,"context":["weekend"],"half_life":null,"group":null,"family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (4, 1, '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":null,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"china","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":20.0,"tax_rate":0.1,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.5,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (5, 1, '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":null,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"china","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":null,"base_price":20.0,"tax_rate":0.1,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.5,"holdout_by":"product"}');
INSERT INTO public.shop_changes VALUES (6, 1);
INSERT INTO public.shop_changes VALUES (3, 20);
INSERT INTO public.shop_changes VALUES (14, 1);
INSERT INTO public.shop_changes VALUES (8, 20);
INSERT INTO public.shop_changes VALUES (0, 1);
INSERT INTO public.shop_changes VALUES (2, 1);
INSERT INTO public.sync_state VALUES (1, 0, '{}', NULL, NULL, NULL, NULL);
SELECT pg_catalog.setval('public.changes_id_seq', 5, true);
SELECT pg_catalog.setval('public.events_id_seq', 1, false);
SELECT pg_catalog.setval('public.products_id_seq', 5, true);
SELECT pg_catalog.setval('public.proposals_id_seq', 1, false);
SELECT pg_catalog.setval('public.quotes_id_seq', 5, true);
ALTER TABLE ONLY public.agreements
    ADD CONSTRAINT agreements_pkey PRIMARY KEY (product_id, round, digest);
ALTER TABLE ONLY public.alembic_version_seller
    ADD CONSTRAINT alembic_version_seller_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.alerts
    ADD CONSTRAINT alerts_pkey PRIMARY KEY (kind, subject);
ALTER TABLE ONLY public.changes
    ADD CONSTRAINT changes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.first_quotes
    ADD CONSTRAINT first_quotes_pkey PRIMARY KEY (product_id);
ALTER TABLE ONLY public.last_import
    ADD CONSTRAINT last_import_pkey PRIMARY KEY (product_id);
ALTER TABLE ONLY public.latest_plan
    ADD CONSTRAINT latest_plan_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.latest_run
    ADD CONSTRAINT latest_run_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.leases
    ADD CONSTRAINT leases_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.listings
    ADD CONSTRAINT listings_pkey PRIMARY KEY (product_id);
ALTER TABLE ONLY public.models
    ADD CONSTRAINT models_pkey PRIMARY KEY (product_id);
ALTER TABLE ONLY public.observations
    ADD CONSTRAINT observations_pkey PRIMARY KEY (product_id, round);
ALTER TABLE ONLY public.offers
    ADD CONSTRAINT offers_pkey PRIMARY KEY (product_id, round);
ALTER TABLE ONLY public.pins
    ADD CONSTRAINT pins_pkey PRIMARY KEY (product_id, period);
ALTER TABLE ONLY public.plan_rows
    ADD CONSTRAINT plan_rows_pkey PRIMARY KEY (product_id, version);
ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_name_key UNIQUE (name);
ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.promotion_targets
    ADD CONSTRAINT promotion_targets_pkey PRIMARY KEY (promotion, target);
ALTER TABLE ONLY public.promotions
    ADD CONSTRAINT promotions_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.proposal_items
    ADD CONSTRAINT proposal_items_pkey PRIMARY KEY (proposal_id, product_id);
ALTER TABLE ONLY public.proposals
    ADD CONSTRAINT proposals_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.quotes
    ADD CONSTRAINT quotes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.quotes
    ADD CONSTRAINT quotes_product_id_round_fingerprint_key UNIQUE (product_id, round, fingerprint);
ALTER TABLE ONLY public.settings_versions
    ADD CONSTRAINT settings_versions_pkey PRIMARY KEY (product_id, version);
ALTER TABLE ONLY public.shop_changes
    ADD CONSTRAINT shop_changes_pkey PRIMARY KEY (slot);
ALTER TABLE ONLY public.shop_orders
    ADD CONSTRAINT shop_orders_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.stock_counts
    ADD CONSTRAINT stock_counts_pkey PRIMARY KEY (product_id, round, is_after);
ALTER TABLE ONLY public.sync_state
    ADD CONSTRAINT sync_state_pkey PRIMARY KEY (id);
CREATE INDEX changes_by_kind ON public.changes USING btree (kind, id);
CREATE INDEX changes_by_product ON public.changes USING btree (product, id);
CREATE INDEX listings_by_order_name ON public.listings USING btree (order_name);
CREATE INDEX products_by_dearer_than ON public.products USING btree (dearer_than, id) WHERE (dearer_than IS NOT NULL);
CREATE INDEX products_by_family ON public.products USING btree (family, id) WHERE (family IS NOT NULL);
CREATE INDEX products_by_group ON public.products USING btree (group_name);
CREATE INDEX products_by_search_name ON public.products USING btree (search_name);
CREATE INDEX products_by_shelf ON public.products USING btree (shelf, id) WHERE (shelf IS NOT NULL);
CREATE INDEX promotion_targets_by_end ON public.promotion_targets USING btree (target, dated, last_round);
CREATE INDEX promotion_targets_by_product ON public.promotion_targets USING btree (product_id);
CREATE INDEX proposal_items_by_status ON public.proposal_items USING btree (status, product_id);
CREATE INDEX quotes_by_round ON public.quotes USING btree (dated, round, id);
CREATE INDEX quotes_in_order ON public.quotes USING btree (product_id, id);
CREATE INDEX shop_orders_by_day ON public.shop_orders USING btree (day);
ALTER TABLE ONLY public.agreements
    ADD CONSTRAINT agreements_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.first_quotes
    ADD CONSTRAINT first_quotes_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.last_import
    ADD CONSTRAINT last_import_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.listings
    ADD CONSTRAINT listings_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.models
    ADD CONSTRAINT models_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.observations
    ADD CONSTRAINT observations_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.offers
    ADD CONSTRAINT offers_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.pins
    ADD CONSTRAINT pins_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.plan_rows
    ADD CONSTRAINT plan_rows_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.promotion_targets
    ADD CONSTRAINT promotion_targets_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.promotion_targets
    ADD CONSTRAINT promotion_targets_promotion_fkey FOREIGN KEY (promotion) REFERENCES public.promotions(name) ON DELETE CASCADE;
ALTER TABLE ONLY public.proposal_items
    ADD CONSTRAINT proposal_items_proposal_id_fkey FOREIGN KEY (proposal_id) REFERENCES public.proposals(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.quotes
    ADD CONSTRAINT quotes_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.settings_versions
    ADD CONSTRAINT settings_versions_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.stock_counts
    ADD CONSTRAINT stock_counts_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;
