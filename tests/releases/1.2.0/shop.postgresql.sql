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
INSERT INTO public.agreements VALUES (1, 739313, 7258918283378770307, '{"BOWL":{"price":42.0,"best_response":null,"reasons":[{"code":"exploration","message":"This is a trial price, drawn to learn how demand responds."},{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},{"code":"price_bound","message":"A lower price would earn more, but 42.00 is your minimum."},{"code":"tick","message":"The price is a multiple of the tick, 0.1."}],"draw":[0.0,-0.023981843315624172,-0.0051344713812648485]},"MUG":{"price":20.2,"best_response":null,"reasons":[{"code":"exploration","message":"This is a trial price, drawn to learn how demand responds."},{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},{"code":"nudge","message":"The price is nudged down by 0.20 as a test, to keep learning."},{"code":"shelf_test","message":"The whole shelf is tested 0.51% cheaper, to see how its sales respond when all its prices move together."},{"code":"price_bound","message":"The price can go no lower, since 20.20 is your minimum."},{"code":"tick","message":"The price is a multiple of the tick, 0.1."}],"draw":[0.0,-0.033909008056657614,-0.0051344713812648485]}}');
INSERT INTO public.agreements VALUES (3, 739313, -6450046510378807448, '{"TEE-L":{"price":31.5,"best_response":null,"reasons":[{"code":"exploration","message":"This is a trial price, drawn to learn how demand responds."},{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},{"code":"family","message":"The price is set for the whole family TEE, at 105% of its base prices."},{"code":"price_bound","message":"A lower price would earn more, but 31.50 is your minimum."},{"code":"tick","message":"The price is a multiple of the tick, 0.1."}],"draw":[0.0,-0.03894028493847355,-0.0051344713812648485]},"TEE-M":{"price":31.5,"best_response":null,"reasons":[{"code":"exploration","message":"This is a trial price, drawn to learn how demand responds."},{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},{"code":"family","message":"The price is set for the whole family TEE, at 105% of its base prices."},{"code":"price_bound","message":"A lower price would earn more, but 31.50 is your minimum."},{"code":"tick","message":"The price is a multiple of the tick, 0.1."}],"draw":[0.0,-0.03894028493847355,-0.0051344713812648485]},"TEE-S":{"price":31.5,"best_response":null,"reasons":[{"code":"exploration","message":"This is a trial price, drawn to learn how demand responds."},{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},{"code":"family","message":"The price is set for the whole family TEE, at 105% of its base prices."},{"code":"price_bound","message":"A lower price would earn more, but 31.50 is your minimum."},{"code":"tick","message":"The price is a multiple of the tick, 0.1."}],"draw":[0.0,-0.03894028493847355,-0.0051344713812648485]}}');
INSERT INTO public.alembic_version_seller VALUES ('0011');
INSERT INTO public.changes VALUES (1, '2027-01-02T10:59:31.792888+00:00', NULL, 'settings', 'MUG', NULL, NULL, false, NULL, '{"price_min":15.0,"price_max":25.0,"competitors":[],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":1.0,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Mug","base_price":20.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.changes VALUES (2, '2027-01-02T10:59:31.792888+00:00', NULL, 'settings', 'BOWL', NULL, NULL, false, NULL, '{"price_min":30.0,"price_max":50.0,"competitors":[],"unit_cost":16.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":1.0,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Bowl","base_price":40.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.changes VALUES (3, '2027-01-02T10:59:31.792888+00:00', NULL, 'settings', 'TEE-S', NULL, NULL, false, NULL, '{"price_min":23.0,"price_max":37.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":1.0,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - S","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.changes VALUES (4, '2027-01-02T10:59:31.792888+00:00', NULL, 'settings', 'TEE-M', NULL, NULL, false, NULL, '{"price_min":23.0,"price_max":37.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":1.0,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - M","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.changes VALUES (5, '2027-01-02T10:59:31.792888+00:00', NULL, 'settings', 'TEE-L', NULL, NULL, false, NULL, '{"price_min":23.0,"price_max":37.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":1.0,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - L","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.changes VALUES (6, '2027-01-02T10:59:31.815352+00:00', NULL, 'settings', 'MUG', NULL, NULL, false, '{"price_min":15.0,"price_max":25.0,"tick":1.0}', '{"price_min":20.2,"price_max":20.4,"tick":0.1}');
INSERT INTO public.changes VALUES (7, '2027-01-02T10:59:31.824615+00:00', NULL, 'settings', 'BOWL', NULL, NULL, false, '{"price_min":30.0,"price_max":50.0,"tick":1.0}', '{"price_min":42.0,"price_max":44.0,"tick":0.1}');
INSERT INTO public.changes VALUES (8, '2027-01-02T10:59:31.842190+00:00', NULL, 'settings', 'TEE-L', NULL, NULL, false, '{"price_min":23.0,"price_max":37.0,"tick":1.0}', '{"price_min":31.5,"price_max":33.0,"tick":0.1}');
INSERT INTO public.changes VALUES (9, '2027-01-02T10:59:31.842190+00:00', NULL, 'settings', 'TEE-M', NULL, NULL, false, '{"price_min":23.0,"price_max":37.0,"tick":1.0}', '{"price_min":31.5,"price_max":33.0,"tick":0.1}');
INSERT INTO public.changes VALUES (10, '2027-01-02T10:59:31.842190+00:00', NULL, 'settings', 'TEE-S', NULL, NULL, false, '{"price_min":23.0,"price_max":37.0,"tick":1.0}', '{"price_min":31.5,"price_max":33.0,"tick":0.1}');
INSERT INTO public.changes VALUES (11, '2027-01-02T10:59:31.855982+00:00', NULL, 'promotion', NULL, 'Winter', NULL, false, NULL, '{"start":"2025-02-19","end":"2025-02-21","products":["MUG"],"group":null}');
INSERT INTO public.changes VALUES (12, '2027-01-02T10:59:31.867885+00:00', NULL, 'settings', 'BOWL', NULL, NULL, false, '{"unit_cost":16.0,"dearer_than":null}', '{"unit_cost":17.0,"dearer_than":"MUG"}');
INSERT INTO public.changes VALUES (13, '2027-01-02T10:59:31.917038+00:00', NULL, 'proposal', NULL, '1', NULL, false, NULL, '{"state":"draft","prices":{"BOWL":42.0,"MUG":20.2,"TEE-L":31.5,"TEE-M":31.5,"TEE-S":31.5}}');
INSERT INTO public.changes VALUES (14, '2027-01-02T10:59:31.939686+00:00', NULL, 'proposal', NULL, '1', NULL, false, '{"state":"draft","prices":{"BOWL":40.0,"MUG":20.0,"TEE-L":30.0,"TEE-M":30.0,"TEE-S":30.0}}', '{"state":"approved","prices":{"BOWL":42.0,"MUG":20.2,"TEE-L":31.5,"TEE-M":31.5,"TEE-S":31.5}}');
INSERT INTO public.changes VALUES (15, '2027-01-02T10:59:31.971390+00:00', NULL, 'proposal', NULL, '1', NULL, false, '{"state":"approved","prices":{"BOWL":40.0,"MUG":20.0,"TEE-L":30.0,"TEE-M":30.0,"TEE-S":30.0}}', '{"state":"pushed","prices":{"BOWL":42.0,"MUG":20.2,"TEE-L":31.5,"TEE-M":31.5,"TEE-S":31.5}}');
INSERT INTO public.changes VALUES (16, '2027-01-02T10:59:32.006454+00:00', NULL, 'settings', 'JUG', NULL, NULL, false, NULL, '{"price_min":19.0,"price_max":31.0,"competitors":[],"unit_cost":10.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.5,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Home","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Jug","base_price":25.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.changes VALUES (17, '2027-01-02T10:59:32.013715+00:00', NULL, 'settings', 'JUG', NULL, NULL, false, '{"sell_by":null,"markdown_only":false}', '{"sell_by":"2025-04-12","markdown_only":true}');
INSERT INTO public.changes VALUES (18, '2027-01-02T10:59:32.074422+00:00', NULL, 'settings', 'CUP', NULL, NULL, false, NULL, '{"price_min":6.8,"price_max":11.2,"competitors":[],"unit_cost":3.6,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Home","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Cup","base_price":9.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.changes VALUES (19, '2027-01-02T10:59:32.085995+00:00', NULL, 'settings', 'MUG', NULL, NULL, false, '{"price_min":20.2,"price_max":20.4}', '{"price_min":20.6,"price_max":20.8}');
INSERT INTO public.changes VALUES (20, '2027-01-02T10:59:32.130279+00:00', NULL, 'proposal', NULL, '2', NULL, false, NULL, '{"state":"draft","prices":{}}');
INSERT INTO public.first_quotes VALUES (1, 20, 739312);
INSERT INTO public.first_quotes VALUES (2, 40, 739312);
INSERT INTO public.first_quotes VALUES (3, 30, 739312);
INSERT INTO public.first_quotes VALUES (4, 30, 739312);
INSERT INTO public.first_quotes VALUES (5, 30, 739312);
INSERT INTO public.first_quotes VALUES (6, 25, 739704);
INSERT INTO public.last_import VALUES (7, '{"before":null,"revision":29,"settings_version":1,"shown":[9.0,739704,null,null,null],"replaced":[],"counted":[739705,false,20.0],"recounted":null}');
INSERT INTO public.latest_plan VALUES (1, 3, 199, 218);
INSERT INTO public.listings VALUES (1, 'mug', '{"key":"10","address":"10","sku":"MUG","title":"Mug","group":"Kitchen","price":20.2,"reduces_by":"sale_price","cost":8.0}');
INSERT INTO public.listings VALUES (2, 'bowl', '{"key":"11","address":"11","sku":"BOWL","title":"Bowl","group":"Kitchen","price":42.0,"reduces_by":"sale_price","cost":16.0}');
INSERT INTO public.listings VALUES (3, 'tee-s', '{"key":"13","address":"12/13","sku":"TEE-S","title":"Tee - S","parent":"12","parent_sku":"TEE","family":"TEE","group":"Kitchen","price":31.5,"reduces_by":"sale_price","cost":12.0}');
INSERT INTO public.listings VALUES (4, 'tee-m', '{"key":"14","address":"12/14","sku":"TEE-M","title":"Tee - M","parent":"12","parent_sku":"TEE","family":"TEE","group":"Kitchen","price":31.5,"reduces_by":"sale_price","cost":12.0}');
INSERT INTO public.listings VALUES (5, 'tee-l', '{"key":"15","address":"12/15","sku":"TEE-L","title":"Tee - L","parent":"12","parent_sku":"TEE","family":"TEE","group":"Kitchen","price":31.5,"reduces_by":"sale_price","cost":12.0}');
INSERT INTO public.listings VALUES (6, 'jug', '{"key":"jug","sku":"JUG","title":"Jug","parent":"jug","group":"Home","price":25.0,"reduces_by":"compare_at","cost":10.0,"stock":20.0}');
INSERT INTO public.listings VALUES (7, 'cup', '{"key":"cup","sku":"CUP","title":"Cup","parent":"cup","group":"Home","price":9.0,"reduces_by":"compare_at","cost":3.6,"stock":20.0}');
INSERT INTO public.observations VALUES (1, 739292, 20, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (1, 739293, 20, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (1, 739294, 20, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (1, 739295, 20, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (1, 739296, 20, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (1, 739297, 20, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (1, 739298, 20, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (1, 739299, 20, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (1, 739300, 20, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (1, 739302, 20, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (1, 739303, 20, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (1, 739304, 20, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (1, 739305, 20, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (1, 739306, 20, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (1, 739307, 20, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (1, 739308, 20, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (1, 739309, 20, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (1, 739310, 20, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (1, 739311, 20, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (1, 739312, 20, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739292, 40, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739293, 40, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739294, 40, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739295, 40, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739296, 40, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739297, 40, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739298, 40, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739299, 40, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739300, 40, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739301, 40, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739302, 40, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739303, 40, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739304, 40, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739305, 40, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739306, 40, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739307, 40, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739308, 40, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739309, 40, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739310, 40, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739311, 40, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (2, 739312, 40, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739292, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739293, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739294, 30, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739295, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739296, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739297, 30, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739298, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739299, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739300, 30, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739301, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739302, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739303, 30, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739304, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739305, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739306, 30, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739307, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739308, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739309, 30, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739310, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739311, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (3, 739312, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739292, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739293, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739294, 30, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739295, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739296, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739297, 30, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739298, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739299, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739300, 30, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739301, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739302, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739303, 30, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739304, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739305, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739306, 30, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739307, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739308, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739309, 30, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739310, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739311, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (4, 739312, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739292, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739293, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739294, 30, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739295, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739296, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739297, 30, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739298, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739299, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739300, 30, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739301, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739302, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739303, 30, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739304, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739305, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739306, 30, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739307, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739308, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739309, 30, 2, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739310, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739311, 30, 3, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (5, 739312, 30, 4, false, 22, '{}', '{}');
INSERT INTO public.observations VALUES (1, 739301, 20, 3, false, 24, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739677, 25, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739678, 25, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739679, 25, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739680, 25, 4, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739681, 25, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739682, 25, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739683, 25, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739684, 25, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739685, 25, 4, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739686, 25, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739687, 25, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739688, 25, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739689, 25, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739690, 25, 4, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739691, 25, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739692, 25, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739693, 25, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739694, 25, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739695, 25, 4, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739696, 25, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739697, 25, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739698, 25, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739699, 25, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739700, 25, 4, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739701, 25, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739702, 25, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739703, 25, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (6, 739704, 25, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (1, 752827, 20, 1, false, 25, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739677, 9, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739678, 9, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739679, 9, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739680, 9, 4, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739681, 9, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739682, 9, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739683, 9, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739684, 9, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739685, 9, 4, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739686, 9, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739687, 9, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739688, 9, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739689, 9, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739690, 9, 4, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739691, 9, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739692, 9, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739693, 9, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739694, 9, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739695, 9, 4, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739696, 9, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739697, 9, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739698, 9, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739699, 9, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739700, 9, 4, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739701, 9, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739702, 9, 2, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739703, 9, 3, false, 29, '{}', '{}');
INSERT INTO public.observations VALUES (7, 739704, 9, 2, false, 29, '{}', '{}');
INSERT INTO public.offers VALUES (1, 739313, 20.2, 0, -0.033909008056657614, -0.0051344713812648485);
INSERT INTO public.offers VALUES (2, 739313, 42, 0, -0.023981843315624172, -0.0051344713812648485);
INSERT INTO public.offers VALUES (3, 739313, 31.5, 0, -0.03894028493847355, -0.0051344713812648485);
INSERT INTO public.offers VALUES (4, 739313, 31.5, 0, -0.03894028493847355, -0.0051344713812648485);
INSERT INTO public.offers VALUES (5, 739313, 31.5, 0, -0.03894028493847355, -0.0051344713812648485);
INSERT INTO public.offers VALUES (6, 739705, 25, 0, 0, 0);
INSERT INTO public.pins VALUES (2, 739319, 3, 1);
INSERT INTO public.pins VALUES (3, 739319, 2, 1);
INSERT INTO public.pins VALUES (4, 739319, 2, 1);
INSERT INTO public.pins VALUES (5, 739319, 2, 1);
INSERT INTO public.pins VALUES (6, 739711, 2, 2);
INSERT INTO public.plan_rows VALUES (2, 1, 3, -8734501828444117469, NULL, 16, '{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":40.0,"mean":40.0,"high":40.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.1062530389320164,"reference_prices":[40.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.26458313591276134,1.0,-2.12598583828664,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.07000423580943074,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,1.061311172997571,0.0,0.0,0.0,0.0,0.020738697517554756],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":1.0072374192562152,"quality":null,"base_price":40.0,"guess":42.0,"shelf":{"forgone":4.189849472118592,"switching":{"mean":0.237701036216963,"sd":0.36106703472917856},"test":0.0051344713812648485,"seed":253786536336260,"price_level":1.0459869714568801,"nesting":0.2592592592592592,"weight":3.2981611881411093,"own_part":0.9448825947940623,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":2.12598583828664,"sd":1.107861131328268},"borrowed":{"mean":2.12598583828664,"sd":1.173863199970339},"lenders":2},"hidden_step":null,"away_column":false,"weekdays":[1.1306,0.9893,0.9893,0.9903,0.9756,1.0051,0.9186],"traffic":[[739298,0.974],[739305,0.996],[739312,0.974]],"trend":null,"doubted":[],"stopped":false}');
INSERT INTO public.plan_rows VALUES (5, 1, 2, -8734501828444117469, NULL, NULL, '{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":30.0,"mean":30.0,"high":30.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.071047965175457,"reference_prices":[30.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.2955472837996278,1.0,-1.9032487552190063,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.08734819696133773,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.4834029865062968,0.0,0.0,0.0,0.0,0.010157662634665495],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":1.2266189755619168,"quality":null,"base_price":30.0,"guess":31.5,"shelf":{"forgone":2.3281844462934678,"switching":{"mean":0.1260413007597975,"sd":0.21386240859122205},"test":0.0051344713812648485,"seed":253786536336260,"price_level":1.0459869714568801,"nesting":0.2592592592592592,"weight":3.0739540325500574,"own_part":0.8458883356528917,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.9032487552190063,"sd":0.9917917989779943},"borrowed":{"mean":1.9032487552190063,"sd":1.0508789070492965},"lenders":2},"hidden_step":null,"away_column":false,"weekdays":[1.1306,0.9893,0.9893,0.9903,0.9756,1.0051,0.9186],"traffic":[[739298,0.985],[739305,1.007],[739312,0.985]],"trend":null,"doubted":[],"stopped":false}');
INSERT INTO public.plan_rows VALUES (4, 1, 2, -8734501828444117469, NULL, NULL, '{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":30.0,"mean":30.0,"high":30.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.071047965175457,"reference_prices":[30.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.2955472837996278,1.0,-1.9032487552190063,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.08734819696133773,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.4834029865062968,0.0,0.0,0.0,0.0,0.010157662634665495],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":1.2266189755619168,"quality":null,"base_price":30.0,"guess":31.5,"shelf":{"forgone":2.3281844462934678,"switching":{"mean":0.1260413007597975,"sd":0.21386240859122205},"test":0.0051344713812648485,"seed":253786536336260,"price_level":1.0459869714568801,"nesting":0.2592592592592592,"weight":3.0739540325500574,"own_part":0.8458883356528917,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.9032487552190063,"sd":0.9917917989779943},"borrowed":{"mean":1.9032487552190063,"sd":1.0508789070492965},"lenders":2},"hidden_step":null,"away_column":false,"weekdays":[1.1306,0.9893,0.9893,0.9903,0.9756,1.0051,0.9186],"traffic":[[739298,0.985],[739305,1.007],[739312,0.985]],"trend":null,"doubted":[],"stopped":false}');
INSERT INTO public.plan_rows VALUES (3, 1, 2, -8734501828444117469, NULL, NULL, '{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":30.0,"mean":30.0,"high":30.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.071047965175457,"reference_prices":[30.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.2955472837996278,1.0,-1.9032487552190063,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.08734819696133773,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.4834029865062968,0.0,0.0,0.0,0.0,0.010157662634665495],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":1.2266189755619168,"quality":null,"base_price":30.0,"guess":31.5,"shelf":{"forgone":2.3281844462934678,"switching":{"mean":0.1260413007597975,"sd":0.21386240859122205},"test":0.0051344713812648485,"seed":253786536336260,"price_level":1.0459869714568801,"nesting":0.2592592592592592,"weight":3.0739540325500574,"own_part":0.8458883356528917,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.9032487552190063,"sd":0.9917917989779943},"borrowed":{"mean":1.9032487552190063,"sd":1.0508789070492965},"lenders":2},"hidden_step":null,"away_column":false,"weekdays":[1.1306,0.9893,0.9893,0.9903,0.9756,1.0051,0.9186],"traffic":[[739298,0.985],[739305,1.007],[739312,0.985]],"trend":null,"doubted":[],"stopped":false}');
INSERT INTO public.plan_rows VALUES (2, 2, 3, -8734501828444117469, NULL, 16, '{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":40.0,"mean":40.0,"high":40.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.0975554846689586,"reference_prices":[40.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.2645782718475523,1.0,-2.1260249228784276,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.07000166193383728,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,1.061445044248611,0.0,0.0,0.0,0.0,0.18929041247619238],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.0,"quality":null,"base_price":40.0,"guess":42.0,"shelf":{"forgone":4.189730894305075,"switching":{"mean":0.23772403054308427,"sd":0.3610953245734083},"test":-1.1153617812889084e-13,"seed":93115964903049,"price_level":1.0399635048171352,"nesting":0.25925925925925924,"weight":3.2889340941627454,"own_part":0.9448999657237456,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":2.1260249228784276,"sd":1.1078814984912544},"borrowed":{"mean":2.1260249228784276,"sd":1.1738847805298886},"lenders":3},"hidden_step":null,"away_column":false,"weekdays":[1.113,0.9785,0.9907,1.0044,0.979,1.0171,0.9173],"traffic":[[739298,0.977],[739305,0.998],[739312,0.977]],"trend":{"since":739700.5,"slope":-0.00023532527566297252,"slope_sd":0.03492146900335297,"drift":0.004041977103724013,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO public.plan_rows VALUES (6, 2, 2, 8843578343108282843, NULL, NULL, '{"format":6,"observations":28,"competitors":[],"context":[],"spans":[{"low":25.0,"mean":25.0,"high":25.0,"identified":false}],"usual_context":[],"smooth":{"unit":2.7451983352586513,"reference_prices":[25.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.3375,1.0,-1.6666666666666665,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.11390625000000001,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.2747222222222223,0.0,0.0,0.0,0.0,0.02251063875028987],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.6384593728552198,"quality":null,"base_price":25.0,"guess":25.0,"shelf":{"forgone":0.0,"switching":{"mean":0.0,"sd":0.0},"test":0.008245555271047528,"seed":93115964903049,"price_level":1.0399635048171352,"nesting":0.2592592592592593,"weight":2.7451983352586513,"own_part":0.7407407407407407,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.6666666666666665,"sd":0.8685077697264968},"borrowed":{"mean":1.6666666666666665,"sd":0.9202500935725664},"lenders":3},"hidden_step":null,"away_column":false,"weekdays":[1.113,0.9785,0.9907,1.0044,0.979,1.0171,0.9173],"traffic":[[739683,1.001],[739690,1.007],[739697,1.0],[739704,0.999]],"trend":{"since":739700.5,"slope":-0.0004241470826650943,"slope_sd":0.034670504114166965,"drift":0.004041977103724013,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO public.plan_rows VALUES (1, 2, 3, -8734501828444117469, NULL, NULL, '{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":20.0,"mean":20.0,"high":20.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.1265254153581,"reference_prices":[20.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.26318415978869114,1.0,-2.1372866834068875,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.06926590196367931,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,1.100492953581467,0.0,0.0,0.0,0.0,0.19183191345393052],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.0,"quality":null,"base_price":20.0,"guess":20.4,"shelf":{"forgone":4.088551158616359,"switching":{"mean":0.1958578356447825,"sd":0.29593429873535715},"test":-1.1153617812889084e-13,"seed":93115964903049,"price_level":1.0399635048171352,"nesting":0.25925925925925924,"weight":2.79120458390896,"own_part":0.9499051926252833,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":2.1372866834068875,"sd":1.1137500544031143},"borrowed":{"mean":2.1372866834068875,"sd":1.1801029622379529},"lenders":3},"hidden_step":null,"away_column":false,"weekdays":[1.113,0.9785,0.9907,1.0044,0.979,1.0171,0.9173],"traffic":[[739298,0.973],[739305,0.994],[739312,0.973]],"trend":{"since":739700.5,"slope":-0.00023532527566297252,"slope_sd":0.03492146900335297,"drift":0.004041977103724013,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO public.plan_rows VALUES (5, 2, 2, -8734501828444117469, NULL, NULL, '{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":30.0,"mean":30.0,"high":30.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.062485733670706,"reference_prices":[30.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.2955307770518123,1.0,-1.9033550603813516,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.08733844018484799,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.4835905647517641,0.0,0.0,0.0,0.0,0.17860534827755986],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.0,"quality":null,"base_price":30.0,"guess":31.5,"shelf":{"forgone":2.328621739866659,"switching":{"mean":0.12609946258918184,"sd":0.2139491454804474},"test":-1.1153617812889084e-13,"seed":93115964903049,"price_level":1.0399635048171352,"nesting":0.25925925925925924,"weight":3.065380523653588,"own_part":0.8459355823917118,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.9033550603813516,"sd":0.9918471950936697},"borrowed":{"mean":1.9033550603813516,"sd":1.050937603450654},"lenders":3},"hidden_step":null,"away_column":false,"weekdays":[1.113,0.9785,0.9907,1.0044,0.979,1.0171,0.9173],"traffic":[[739298,0.988],[739305,1.01],[739312,0.988]],"trend":{"since":739700.5,"slope":-0.00023532527566297252,"slope_sd":0.03492146900335297,"drift":0.004041977103724013,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO public.plan_rows VALUES (4, 2, 2, -8734501828444117469, NULL, NULL, '{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":30.0,"mean":30.0,"high":30.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.062485733670706,"reference_prices":[30.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.2955307770518123,1.0,-1.9033550603813516,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.08733844018484799,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.4835905647517641,0.0,0.0,0.0,0.0,0.17860534827755986],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.0,"quality":null,"base_price":30.0,"guess":31.5,"shelf":{"forgone":2.328621739866659,"switching":{"mean":0.12609946258918184,"sd":0.2139491454804474},"test":-1.1153617812889084e-13,"seed":93115964903049,"price_level":1.0399635048171352,"nesting":0.25925925925925924,"weight":3.065380523653588,"own_part":0.8459355823917118,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.9033550603813516,"sd":0.9918471950936697},"borrowed":{"mean":1.9033550603813516,"sd":1.050937603450654},"lenders":3},"hidden_step":null,"away_column":false,"weekdays":[1.113,0.9785,0.9907,1.0044,0.979,1.0171,0.9173],"traffic":[[739298,0.988],[739305,1.01],[739312,0.988]],"trend":{"since":739700.5,"slope":-0.00023532527566297252,"slope_sd":0.03492146900335297,"drift":0.004041977103724013,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO public.plan_rows VALUES (3, 2, 2, -8734501828444117469, NULL, NULL, '{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":30.0,"mean":30.0,"high":30.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.062485733670706,"reference_prices":[30.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.2955307770518123,1.0,-1.9033550603813516,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.08733844018484799,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.4835905647517641,0.0,0.0,0.0,0.0,0.17860534827755986],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.0,"quality":null,"base_price":30.0,"guess":31.5,"shelf":{"forgone":2.328621739866659,"switching":{"mean":0.12609946258918184,"sd":0.2139491454804474},"test":-1.1153617812889084e-13,"seed":93115964903049,"price_level":1.0399635048171352,"nesting":0.25925925925925924,"weight":3.065380523653588,"own_part":0.8459355823917118,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.9033550603813516,"sd":0.9918471950936697},"borrowed":{"mean":1.9033550603813516,"sd":1.050937603450654},"lenders":3},"hidden_step":null,"away_column":false,"weekdays":[1.113,0.9785,0.9907,1.0044,0.979,1.0171,0.9173],"traffic":[[739298,0.988],[739305,1.01],[739312,0.988]],"trend":{"since":739700.5,"slope":-0.00023532527566297252,"slope_sd":0.03492146900335297,"drift":0.004041977103724013,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO public.plan_rows VALUES (2, 3, 3, -8734501828444117469, NULL, 16, '{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":40.0,"mean":40.0,"high":40.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.1004022455147675,"reference_prices":[40.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.26470927708544795,1.0,-2.1249727481913125,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.07007100137510046,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,1.0578451445565211,0.0,0.0,0.0,0.0,0.18324292332853195],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.0,"quality":null,"base_price":40.0,"guess":42.0,"shelf":{"forgone":4.217407991157249,"switching":{"mean":0.23710038481540044,"sd":0.3603263526817472},"test":-1.1484630090186307e-13,"seed":172122239431523,"price_level":1.0407418314664103,"nesting":0.25925925925925924,"weight":3.2847336164811614,"own_part":0.9444323325294722,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":2.1249727481913125,"sd":1.107333205356733},"borrowed":{"mean":2.1249727481913125,"sd":1.1733038222173253},"lenders":4},"hidden_step":null,"away_column":false,"weekdays":[1.0996,0.9702,0.9918,1.015,0.9816,1.0262,0.9163],"traffic":[[739298,0.976],[739305,0.997],[739312,0.976]],"trend":{"since":739700.5,"slope":-0.00036247340490633853,"slope_sd":0.034720318801151034,"drift":0.003815834120596175,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO public.plan_rows VALUES (7, 3, 1, 8843578343108282843, NULL, NULL, '{"format":6,"observations":28,"competitors":[],"context":[],"spans":[{"low":9.0,"mean":9.0,"high":9.0,"identified":false}],"usual_context":[],"smooth":{"unit":2.72725505264745,"reference_prices":[9.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.2738582660542106,1.0,-2.0539821861307352,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0749983498862188,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.8340269548638857,0.0,0.0,0.0,0.0,0.020875147974760488],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.42603208947675636,"quality":null,"base_price":9.0,"guess":9.48227810473373,"shelf":{"forgone":1.6326217443375446,"switching":{"mean":0.11190981080234326,"sd":0.17594973635595998},"test":0.01248385826959235,"seed":172122239431523,"price_level":1.0407418314664103,"nesting":0.25925925925925924,"weight":2.112789639752626,"own_part":0.9128809716136601,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":2.0539821861307352,"sd":1.0703396925206154},"borrowed":{"mean":2.0539821861307352,"sd":1.1341063793899162},"lenders":4},"hidden_step":null,"away_column":false,"weekdays":[1.0996,0.9702,0.9918,1.015,0.9816,1.0262,0.9163],"traffic":[[739683,1.007],[739690,1.018],[739697,1.005],[739704,1.004]],"trend":{"since":739700.5,"slope":-0.0006790691803042275,"slope_sd":0.0342644871921321,"drift":0.003815834120596175,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO public.plan_rows VALUES (6, 3, 2, 8843578343108282843, NULL, NULL, '{"format":6,"observations":28,"competitors":[],"context":[],"spans":[{"low":25.0,"mean":25.0,"high":25.0,"identified":false}],"usual_context":[],"smooth":{"unit":2.7740364585434105,"reference_prices":[25.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.3019835113664326,1.0,-1.8626844805359313,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.09119404113720032,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.41797721873156773,0.0,0.0,0.0,0.0,0.020875147974760488],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.6571790905487364,"quality":null,"base_price":25.0,"guess":24.588728488692972,"shelf":{"forgone":1.0430420665861653,"switching":{"mean":0.1773194233063912,"sd":0.3074214351435125},"test":0.01248385826959235,"seed":172122239431523,"price_level":1.0407418314664103,"nesting":0.25925925925925924,"weight":3.560051852801092,"own_part":0.8278597691270806,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.8626844805359313,"sd":0.970653566336652},"borrowed":{"mean":1.8626844805359313,"sd":1.0284813405056148},"lenders":4},"hidden_step":null,"away_column":false,"weekdays":[1.0996,0.9702,0.9918,1.015,0.9816,1.0262,0.9163],"traffic":[[739683,0.99],[739690,1.0],[739697,0.988],[739704,0.987]],"trend":{"since":739700.5,"slope":-0.0006790691803042275,"slope_sd":0.0342644871921321,"drift":0.003815834120596175,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO public.plan_rows VALUES (1, 3, 4, -8734501828444117469, NULL, NULL, '{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":20.0,"mean":20.0,"high":20.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.126721185273011,"reference_prices":[20.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.2626929690059996,1.0,-2.1412830428177663,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.06900759596518706,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,1.1145768774687206,0.0,0.0,0.0,0.0,0.18578549186683893],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.0,"quality":null,"base_price":20.0,"guess":20.8,"shelf":{"forgone":4.115573512367409,"switching":{"mean":0.1971523753804896,"sd":0.2973343385294408},"test":-1.1484630090186307e-13,"seed":172122239431523,"price_level":1.0407418314664103,"nesting":0.25925925925925924,"weight":2.7910482038896216,"own_part":0.9516813523634516,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":2.1412830428177663,"sd":1.115832575922495},"borrowed":{"mean":2.1412830428177663,"sd":1.1823095523110394},"lenders":4},"hidden_step":null,"away_column":false,"weekdays":[1.0996,0.9702,0.9918,1.015,0.9816,1.0262,0.9163],"traffic":[[739298,0.974],[739305,0.995],[739312,0.974]],"trend":{"since":739700.5,"slope":-0.00036247340490633853,"slope_sd":0.034720318801151034,"drift":0.003815834120596175,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO public.plan_rows VALUES (5, 3, 2, -8734501828444117469, NULL, NULL, '{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":30.0,"mean":30.0,"high":30.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.065025555859299,"reference_prices":[30.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.29598862393657976,1.0,-1.900410875657588,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.08760926549987004,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.47842662504282296,0.0,0.0,0.0,0.0,0.17257930170267302],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.0,"quality":null,"base_price":30.0,"guess":31.5,"shelf":{"forgone":2.3416055150782284,"switching":{"mean":0.12448897332449367,"sd":0.21154390149464491},"test":-1.1484630090186307e-13,"seed":172122239431523,"price_level":1.0407418314664103,"nesting":0.25925925925925924,"weight":3.061484948473036,"own_part":0.8446270558478168,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.900410875657588,"sd":0.9903129667088104},"borrowed":{"mean":1.900410875657588,"sd":1.049311971690131},"lenders":4},"hidden_step":null,"away_column":false,"weekdays":[1.0996,0.9702,0.9918,1.015,0.9816,1.0262,0.9163],"traffic":[[739298,0.987],[739305,1.008],[739312,0.987]],"trend":{"since":739700.5,"slope":-0.00036247340490633853,"slope_sd":0.034720318801151034,"drift":0.003815834120596175,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO public.plan_rows VALUES (4, 3, 2, -8734501828444117469, NULL, NULL, '{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":30.0,"mean":30.0,"high":30.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.065025555859299,"reference_prices":[30.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.29598862393657976,1.0,-1.900410875657588,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.08760926549987004,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.47842662504282296,0.0,0.0,0.0,0.0,0.17257930170267302],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.0,"quality":null,"base_price":30.0,"guess":31.5,"shelf":{"forgone":2.3416055150782284,"switching":{"mean":0.12448897332449367,"sd":0.21154390149464491},"test":-1.1484630090186307e-13,"seed":172122239431523,"price_level":1.0407418314664103,"nesting":0.25925925925925924,"weight":3.061484948473036,"own_part":0.8446270558478168,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.900410875657588,"sd":0.9903129667088104},"borrowed":{"mean":1.900410875657588,"sd":1.049311971690131},"lenders":4},"hidden_step":null,"away_column":false,"weekdays":[1.0996,0.9702,0.9918,1.015,0.9816,1.0262,0.9163],"traffic":[[739298,0.987],[739305,1.008],[739312,0.987]],"trend":{"since":739700.5,"slope":-0.00036247340490633853,"slope_sd":0.034720318801151034,"drift":0.003815834120596175,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO public.plan_rows VALUES (3, 3, 2, -8734501828444117469, NULL, NULL, '{"format":6,"observations":21,"competitors":[],"context":[],"spans":[{"low":30.0,"mean":30.0,"high":30.0,"identified":false}],"usual_context":[],"smooth":{"unit":3.065025555859299,"reference_prices":[30.0,1.0],"context_means":[],"context_spreads":[],"knots":[],"top":3.5999999999999996,"demand_min":0.0,"demand_max":12.0,"parameters":[0.0,0.0,0.29598862393657976,1.0,-1.900410875657588,0.0],"covariance":[0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.08760926549987004,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.0,0.47842662504282296,0.0,0.0,0.0,0.0,0.17257930170267302],"degrees_of_freedom":100.0,"takes_all":false},"two_step":null,"obstacle":{"code":"constant_price","message":"The price charged has never changed, so its effect on demand is unknown."},"warnings":[],"nudge":0.0,"quality":null,"base_price":30.0,"guess":31.5,"shelf":{"forgone":2.3416055150782284,"switching":{"mean":0.12448897332449367,"sd":0.21154390149464491},"test":-1.1484630090186307e-13,"seed":172122239431523,"price_level":1.0407418314664103,"nesting":0.25925925925925924,"weight":3.061484948473036,"own_part":0.8446270558478168,"has_base_weeks":false,"losing_side":0},"sources":{"own":null,"assumed":{"mean":1.900410875657588,"sd":0.9903129667088104},"borrowed":{"mean":1.900410875657588,"sd":1.049311971690131},"lenders":4},"hidden_step":null,"away_column":false,"weekdays":[1.0996,0.9702,0.9918,1.015,0.9816,1.0262,0.9163],"traffic":[[739298,0.987],[739305,1.008],[739312,0.987]],"trend":{"since":739700.5,"slope":-0.00036247340490633853,"slope_sd":0.034720318801151034,"drift":0.003815834120596175,"dispersion":1.0},"doubted":[],"stopped":false}');
INSERT INTO public.products VALUES (2, 'BOWL', 'bowl', 24, 21, true, 3, '{"size":0,"through":-1,"stale":true,"failed":false,"phase":"exploration","base_price":null,"base_cost":null}', '{"price_min":42.0,"price_max":44.0,"competitors":[],"unit_cost":17.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":2181360900456035978,"tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":null,"dearer_than":"MUG","revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Bowl","base_price":40.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}', '{}', '[[739297,40.0,2.0,{},{},false],[739298,40.0,3.0,{},{},false],[739299,40.0,4.0,{},{},false],[739300,40.0,2.0,{},{},false],[739301,40.0,3.0,{},{},false],[739302,40.0,4.0,{},{},false],[739303,40.0,2.0,{},{},false],[739304,40.0,3.0,{},{},false],[739305,40.0,4.0,{},{},false],[739306,40.0,2.0,{},{},false],[739307,40.0,3.0,{},{},false],[739308,40.0,4.0,{},{},false],[739309,40.0,2.0,{},{},false],[739310,40.0,3.0,{},{},false],[739311,40.0,3.0,{},{},false],[739312,40.0,4.0,{},{},false]]', 'Kitchen', 378709720650488046, 'bowl', '{"unit_costs":[[-1,16.0],[739313,17.0]],"base_prices":[[-1,40.0]],"stated_cost":16.0,"stated_in":null,"is_by_hand":false}', 'group Kitchen', NULL, 'MUG', '[null,739312,null,null,null]', 'USD', NULL, NULL);
INSERT INTO public.products VALUES (4, 'TEE-M', 'tee-m', 23, 21, true, 2, '{"size":0,"through":-1,"stale":true,"failed":false,"phase":"exploration","base_price":null,"base_cost":null}', '{"price_min":31.5,"price_max":33.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7540208696871782405,"tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - M","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}', '{}', '[[739297,30.0,2.0,{},{},false],[739298,30.0,3.0,{},{},false],[739299,30.0,4.0,{},{},false],[739300,30.0,2.0,{},{},false],[739301,30.0,3.0,{},{},false],[739302,30.0,4.0,{},{},false],[739303,30.0,2.0,{},{},false],[739304,30.0,3.0,{},{},false],[739305,30.0,4.0,{},{},false],[739306,30.0,2.0,{},{},false],[739307,30.0,3.0,{},{},false],[739308,30.0,4.0,{},{},false],[739309,30.0,2.0,{},{},false],[739310,30.0,3.0,{},{},false],[739311,30.0,3.0,{},{},false],[739312,30.0,4.0,{},{},false]]', 'Kitchen', 8714116826624069005, 'tee - m', NULL, 'group Kitchen', 'TEE', NULL, '[null,739312,null,null,null]', 'USD', NULL, NULL);
INSERT INTO public.products VALUES (5, 'TEE-L', 'tee-l', 23, 21, true, 2, '{"size":0,"through":-1,"stale":true,"failed":false,"phase":"exploration","base_price":null,"base_cost":null}', '{"price_min":31.5,"price_max":33.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":6359656816485010038,"tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - L","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}', '{}', '[[739297,30.0,2.0,{},{},false],[739298,30.0,3.0,{},{},false],[739299,30.0,4.0,{},{},false],[739300,30.0,2.0,{},{},false],[739301,30.0,3.0,{},{},false],[739302,30.0,4.0,{},{},false],[739303,30.0,2.0,{},{},false],[739304,30.0,3.0,{},{},false],[739305,30.0,4.0,{},{},false],[739306,30.0,2.0,{},{},false],[739307,30.0,3.0,{},{},false],[739308,30.0,4.0,{},{},false],[739309,30.0,2.0,{},{},false],[739310,30.0,3.0,{},{},false],[739311,30.0,3.0,{},{},false],[739312,30.0,4.0,{},{},false]]', 'Kitchen', 9050402393583479148, 'tee - l', NULL, 'group Kitchen', 'TEE', NULL, '[null,739312,null,null,null]', 'USD', NULL, NULL);
INSERT INTO public.products VALUES (3, 'TEE-S', 'tee-s', 23, 21, true, 2, '{"size":0,"through":-1,"stale":true,"failed":false,"phase":"exploration","base_price":null,"base_cost":null}', '{"price_min":31.5,"price_max":33.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":8627883763793881944,"tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - S","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}', '{}', '[[739297,30.0,2.0,{},{},false],[739298,30.0,3.0,{},{},false],[739299,30.0,4.0,{},{},false],[739300,30.0,2.0,{},{},false],[739301,30.0,3.0,{},{},false],[739302,30.0,4.0,{},{},false],[739303,30.0,2.0,{},{},false],[739304,30.0,3.0,{},{},false],[739305,30.0,4.0,{},{},false],[739306,30.0,2.0,{},{},false],[739307,30.0,3.0,{},{},false],[739308,30.0,4.0,{},{},false],[739309,30.0,2.0,{},{},false],[739310,30.0,3.0,{},{},false],[739311,30.0,3.0,{},{},false],[739312,30.0,4.0,{},{},false]]', 'Kitchen', 1400443899298414835, 'tee - s', NULL, 'group Kitchen', 'TEE', NULL, '[null,739312,null,null,null]', 'USD', NULL, NULL);
INSERT INTO public.products VALUES (7, 'CUP', 'cup', 29, 28, true, 1, '{"size":0,"through":-1,"stale":false,"failed":false,"phase":"exploration","base_price":null,"base_cost":null}', '{"price_min":6.8,"price_max":11.2,"competitors":[],"unit_cost":3.6,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":1044739638745411328,"tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Home","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Cup","base_price":9.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}', '{}', '[[739689,9.0,2.0,{},{},false],[739690,9.0,4.0,{},{},false],[739691,9.0,3.0,{},{},false],[739692,9.0,2.0,{},{},false],[739693,9.0,3.0,{},{},false],[739694,9.0,2.0,{},{},false],[739695,9.0,4.0,{},{},false],[739696,9.0,3.0,{},{},false],[739697,9.0,2.0,{},{},false],[739698,9.0,3.0,{},{},false],[739699,9.0,2.0,{},{},false],[739700,9.0,4.0,{},{},false],[739701,9.0,3.0,{},{},false],[739702,9.0,2.0,{},{},false],[739703,9.0,3.0,{},{},false],[739704,9.0,2.0,{},{},false]]', 'Home', 7813850182000891239, 'cup', NULL, 'group Home', NULL, NULL, '[9.0,739704,null,null,null]', 'EUR', NULL, NULL);
INSERT INTO public.products VALUES (6, 'JUG', 'jug', 30, 28, true, 2, '{"size":0,"through":-1,"stale":true,"failed":false,"phase":"exploration","base_price":null,"base_cost":null}', '{"price_min":19.0,"price_max":31.0,"competitors":[],"unit_cost":10.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":259080894451681709,"tick":0.5,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Home","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":"2025-04-12","salvage_value":0.0,"markdown_only":true,"title":"Jug","base_price":25.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}', '{}', '[[739689,25.0,2.0,{},{},false],[739690,25.0,4.0,{},{},false],[739691,25.0,3.0,{},{},false],[739692,25.0,2.0,{},{},false],[739693,25.0,3.0,{},{},false],[739694,25.0,2.0,{},{},false],[739695,25.0,4.0,{},{},false],[739696,25.0,3.0,{},{},false],[739697,25.0,2.0,{},{},false],[739698,25.0,3.0,{},{},false],[739699,25.0,2.0,{},{},false],[739700,25.0,4.0,{},{},false],[739701,25.0,3.0,{},{},false],[739702,25.0,2.0,{},{},false],[739703,25.0,3.0,{},{},false],[739704,25.0,2.0,{},{},false]]', 'Home', 8873778373976454707, 'jug', NULL, 'group Home', NULL, NULL, '[25.0,739704,null,null,null]', 'EUR', NULL, NULL);
INSERT INTO public.products VALUES (1, 'MUG', 'mug', 26, 22, true, 3, '{"size":0,"through":-1,"stale":true,"failed":false,"phase":"exploration","base_price":null,"base_cost":null}', '{"price_min":20.6,"price_max":20.8,"competitors":[],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":1221810786647517488,"tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Mug","base_price":20.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}', '{}', '[[739298,20.0,3.0,{},{},false],[739299,20.0,4.0,{},{},false],[739300,20.0,2.0,{},{},false],[739301,20.0,3.0,{},{},false],[739302,20.0,4.0,{},{},false],[739303,20.0,2.0,{},{},false],[739304,20.0,3.0,{},{},false],[739305,20.0,4.0,{},{},false],[739306,20.0,2.0,{},{},false],[739307,20.0,3.0,{},{},false],[739308,20.0,4.0,{},{},false],[739309,20.0,2.0,{},{},false],[739310,20.0,3.0,{},{},false],[739311,20.0,3.0,{},{},false],[739312,20.0,4.0,{},{},false],[752827,20.0,1.0,{},{},false]]', 'Kitchen', 453031057164476100, 'mug', NULL, 'group Kitchen', NULL, NULL, '[null,739312,null,null,null]', 'USD', 752827, NULL);
INSERT INTO public.promotion_targets VALUES ('Winter', 'product 1', 1, true, 739301, 739303);
INSERT INTO public.promotions VALUES ('Winter', true, 739301, 739303, NULL, true);
INSERT INTO public.proposal_items VALUES (1, 2, 0, 'pushed', NULL, 42, '{"product_id":2,"listed":{"product":"BOWL","group":"Kitchen","current_price":40.0,"new_price":42.0,"quoted":true,"expected_gain":null,"reason":{"code":"exploration","message":"Up: today''s price is below the least you allow, 42.00."},"warnings":[],"title":"Bowl","margin":0.5952380952380952},"status":"pushed","tie":"BOWL","address":"11","before":[40.0,null,null],"after":[42.0,null,null]}', NULL);
INSERT INTO public.proposal_items VALUES (1, 1, 1, 'pushed', NULL, 20.2, '{"product_id":1,"listed":{"product":"MUG","group":"Kitchen","current_price":20.0,"new_price":20.2,"quoted":true,"expected_gain":null,"reason":{"code":"exploration","message":"Up: today''s price is below the least you allow, 20.20."},"warnings":[],"title":"Mug","margin":0.6039603960396039},"status":"pushed","tie":"BOWL","address":"10","before":[20.0,null,null],"after":[20.2,null,null]}', NULL);
INSERT INTO public.proposal_items VALUES (1, 5, 2, 'pushed', NULL, 31.5, '{"product_id":5,"listed":{"product":"TEE-L","group":"Kitchen","current_price":30.0,"new_price":31.5,"quoted":true,"expected_gain":null,"reason":{"code":"exploration","message":"Up: today''s price is below the least you allow, 31.50."},"warnings":[],"title":"Tee - L","family":"TEE","margin":0.6190476190476191},"status":"pushed","tie":"TEE-L","address":"12/15","before":[30.0,null,null],"after":[31.5,null,null]}', NULL);
INSERT INTO public.proposal_items VALUES (1, 4, 3, 'pushed', NULL, 31.5, '{"product_id":4,"listed":{"product":"TEE-M","group":"Kitchen","current_price":30.0,"new_price":31.5,"quoted":true,"expected_gain":null,"reason":{"code":"exploration","message":"Up: today''s price is below the least you allow, 31.50."},"warnings":[],"title":"Tee - M","family":"TEE","margin":0.6190476190476191},"status":"pushed","tie":"TEE-L","address":"12/14","before":[30.0,null,null],"after":[31.5,null,null]}', NULL);
INSERT INTO public.proposal_items VALUES (1, 3, 4, 'pushed', NULL, 31.5, '{"product_id":3,"listed":{"product":"TEE-S","group":"Kitchen","current_price":30.0,"new_price":31.5,"quoted":true,"expected_gain":null,"reason":{"code":"exploration","message":"Up: today''s price is below the least you allow, 31.50."},"warnings":[],"title":"Tee - S","family":"TEE","margin":0.6190476190476191},"status":"pushed","tie":"TEE-L","address":"12/13","before":[30.0,null,null],"after":[31.5,null,null]}', NULL);
INSERT INTO public.proposal_items VALUES (2, 2, 0, 'kept', NULL, NULL, '{"product_id":2,"listed":{"product":"BOWL","group":"Kitchen","current_price":42.0,"new_price":42.0,"quoted":false,"expected_gain":null,"reason":{"code":"not_selling","message":"The price stays, as it has not sold in the last 30 days of orders, so a test would teach nothing."},"warnings":[],"title":"Bowl","margin":0.5952380952380952},"status":"kept","tie":"BOWL","address":"11","before":[42.0,null,null]}', NULL);
INSERT INTO public.proposal_items VALUES (2, 7, 1, 'kept', NULL, NULL, '{"product_id":7,"listed":{"product":"CUP","group":"Home","current_price":9.0,"new_price":9.0,"quoted":false,"expected_gain":null,"reason":{"code":"not_in_shop","message":"The price stays, as the connected shop does not list it."},"warnings":[],"title":"Cup","margin":0.6000000000000001,"stock":20.0},"status":"kept","tie":"CUP"}', NULL);
INSERT INTO public.proposal_items VALUES (2, 6, 2, 'kept', NULL, NULL, '{"product_id":6,"listed":{"product":"JUG","group":"Home","current_price":25.0,"new_price":25.0,"quoted":false,"expected_gain":null,"reason":{"code":"not_in_shop","message":"The price stays, as the connected shop does not list it."},"warnings":[],"title":"Jug","margin":0.6,"stock":300.0},"status":"kept","tie":"JUG"}', NULL);
INSERT INTO public.proposal_items VALUES (2, 1, 3, 'kept', NULL, NULL, '{"product_id":1,"listed":{"product":"MUG","group":"Kitchen","current_price":20.2,"new_price":20.2,"quoted":false,"expected_gain":null,"reason":{"code":"not_selling","message":"The price stays, as it has not sold in the last 30 days of orders, so a test would teach nothing."},"warnings":[],"title":"Mug","margin":0.6039603960396039},"status":"kept","tie":"BOWL","address":"10","before":[20.2,null,null]}', NULL);
INSERT INTO public.proposal_items VALUES (2, 5, 4, 'kept', NULL, NULL, '{"product_id":5,"listed":{"product":"TEE-L","group":"Kitchen","current_price":31.5,"new_price":31.5,"quoted":false,"expected_gain":null,"reason":{"code":"not_selling","message":"The price stays, as it has not sold in the last 30 days of orders, so a test would teach nothing."},"warnings":[],"title":"Tee - L","family":"TEE","margin":0.6190476190476191},"status":"kept","tie":"TEE-L","address":"12/15","before":[31.5,null,null]}', NULL);
INSERT INTO public.proposal_items VALUES (2, 4, 5, 'kept', NULL, NULL, '{"product_id":4,"listed":{"product":"TEE-M","group":"Kitchen","current_price":31.5,"new_price":31.5,"quoted":false,"expected_gain":null,"reason":{"code":"not_selling","message":"The price stays, as it has not sold in the last 30 days of orders, so a test would teach nothing."},"warnings":[],"title":"Tee - M","family":"TEE","margin":0.6190476190476191},"status":"kept","tie":"TEE-L","address":"12/14","before":[31.5,null,null]}', NULL);
INSERT INTO public.proposal_items VALUES (2, 3, 6, 'kept', NULL, NULL, '{"product_id":3,"listed":{"product":"TEE-S","group":"Kitchen","current_price":31.5,"new_price":31.5,"quoted":false,"expected_gain":null,"reason":{"code":"not_selling","message":"The price stays, as it has not sold in the last 30 days of orders, so a test would teach nothing."},"warnings":[],"title":"Tee - S","family":"TEE","margin":0.6190476190476191},"status":"kept","tie":"TEE-L","address":"12/13","before":[31.5,null,null]}', NULL);
INSERT INTO public.proposals VALUES (1, 'pushed', NULL, NULL, 1798887571.915622, 1798887571.937277, 1798887571.971739, 739313, 5, '7a9f0a93ce874b96991fc321ce84d5ee', '{"group":null,"start":null}', '([], [])', '[{"currency":"USD","products":5,"current":{"units":15.28437386419538,"revenue":458.2934324706589,"profit":271.9030433509799},"new":{"units":14.259166051966416,"revenue":444.20875646968034,"profit":270.86967456348555}}]');
INSERT INTO public.proposals VALUES (2, 'draft', NULL, NULL, 1798887572.129547, NULL, 1798887572.129547, 739705, 0, '7ebb3c7c2a87b1a2f8a7ed729ecb040d', '{"group":null,"start":null}', NULL, '[{"currency":"EUR","products":2,"current":{"units":5.332159423129147,"revenue":90.96825994497176,"profit":54.58095596698306},"new":{"units":5.332159423129147,"revenue":90.96825994497176,"profit":54.58095596698306}},{"currency":"USD","products":5,"current":{"units":13.77115632066417,"revenue":428.5978528592269,"profit":261.71692164757366},"new":{"units":13.77115632066417,"revenue":428.5978528592269,"profit":261.71692164757366}}]');
INSERT INTO public.quotes VALUES (1, 1, 739313, 7114091015223420771, true, '2027-01-02T10:59:31.964282Z', 1, 2, '', '', '\x023333333333333440000000000000f87f000000000000f87f000000000000f87f232b5d191952d8d31e881e369db75e90dcee33a0652bc4d49036ad1052568e81c78961533446601fc3d68641578551a5f6c0d12131484a314d314c323735314a334c4ab4d4cd3604aa0300');
INSERT INTO public.quotes VALUES (2, 2, 739313, -704584382585543810, true, '2027-01-02T10:59:31.964282Z', 1, 3, '', '', '\x020000000000004540000000000000f87f000000000000f87f000000000000f87f232b5d191952d8d31e881e369db75ee05a53e5081d2fc5b364ca043454025f37055d31459592154763ddd2d222c51298b7816462b281719a6eb621501d00');
INSERT INTO public.quotes VALUES (3, 3, 739313, -8234729356624219366, true, '2027-01-02T10:59:31.964282Z', 1, 2, '', '', '\x020000000000803f40000000000000f87f000000000000f87f000000000000f87f232b5d191952d8d31e881e369db75e903dc81ee2ea0a1e6737343055c536d64eccc22d47e8a02c9e7559c6867aa606f0c559d065595429be71f4088c52928d932d81c9cf24c9c4dc34d55837db10a80e00');
INSERT INTO public.quotes VALUES (4, 4, 739313, 6417684262724919508, true, '2027-01-02T10:59:31.964282Z', 1, 2, '', '', '\x020000000000803f40000000000000f87f000000000000f87f000000000000f87f232b5d191952d8d31e881e369db75e903dc81ee2ea0a1e6737343055c536d64eccc22d47e8a02c9e7559c6867aa606f0c559d065595429be71f4088c52928d932d81c9cf24c9c4dc34d55837db10a80e00');
INSERT INTO public.quotes VALUES (5, 5, 739313, 963271851172135518, true, '2027-01-02T10:59:31.964282Z', 1, 2, '', '', '\x020000000000803f40000000000000f87f000000000000f87f000000000000f87f232b5d191952d8d31e881e369db75e903dc81ee2ea0a1e6737343055c536d64eccc22d47e8a02c9e7559c6867aa606f0c559d065595429be71f4088c52928d932d81c9cf24c9c4dc34d55837db10a80e00');
INSERT INTO public.quotes VALUES (6, 6, 739705, -8664040571317651366, true, '2027-01-02T10:59:32.043988Z', 1, 2, '', '', '\x020000000000003940000000000000f87f000000000000f87f000000000000f87f232b5d196136c67420f39b4a56c6c05ebe0169fd6eece989ec397d230323535d03135d43235266f7b1049799a9494a729a05b0a6303430314e4e02d6144a68fe8c0500');
INSERT INTO public.settings_versions VALUES (1, 1, '{"price_min":15.0,"price_max":25.0,"competitors":[],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":1.0,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Mug","base_price":20.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (2, 1, '{"price_min":30.0,"price_max":50.0,"competitors":[],"unit_cost":16.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":1.0,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Bowl","base_price":40.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (3, 1, '{"price_min":23.0,"price_max":37.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":1.0,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - S","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (4, 1, '{"price_min":23.0,"price_max":37.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":1.0,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - M","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (5, 1, '{"price_min":23.0,"price_max":37.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":1.0,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - L","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (1, 2, '{"price_min":20.2,"price_max":20.4,"competitors":[],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Mug","base_price":20.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (2, 2, '{"price_min":42.0,"price_max":44.0,"competitors":[],"unit_cost":16.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Bowl","base_price":40.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (5, 2, '{"price_min":31.5,"price_max":33.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - L","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (4, 2, '{"price_min":31.5,"price_max":33.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - M","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (3, 2, '{"price_min":31.5,"price_max":33.0,"competitors":[],"unit_cost":12.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":"TEE","dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Tee - S","base_price":30.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (2, 3, '{"price_min":42.0,"price_max":44.0,"competitors":[],"unit_cost":17.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":null,"dearer_than":"MUG","revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Bowl","base_price":40.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (6, 1, '{"price_min":19.0,"price_max":31.0,"competitors":[],"unit_cost":10.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.5,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Home","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Jug","base_price":25.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (6, 2, '{"price_min":19.0,"price_max":31.0,"competitors":[],"unit_cost":10.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.5,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Home","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":"2025-04-12","salvage_value":0.0,"markdown_only":true,"title":"Jug","base_price":25.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (7, 1, '{"price_min":6.8,"price_max":11.2,"competitors":[],"unit_cost":3.6,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Home","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Cup","base_price":9.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (1, 3, '{"price_min":20.6,"price_max":20.8,"competitors":[],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.1,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"Kitchen","family":null,"dearer_than":null,"revenue_weight":0.0,"paused":false,"sell_by":null,"salvage_value":0.0,"markdown_only":false,"title":"Mug","base_price":20.0,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.shop_changes VALUES (12, 1);
INSERT INTO public.shop_changes VALUES (7, 1);
INSERT INTO public.shop_changes VALUES (11, 3);
INSERT INTO public.shop_changes VALUES (15, 22);
INSERT INTO public.shop_changes VALUES (5, 1);
INSERT INTO public.shop_changes VALUES (4, 111);
INSERT INTO public.shop_changes VALUES (10, 30);
INSERT INTO public.shop_changes VALUES (2, 30);
INSERT INTO public.shop_orders VALUES ('16', 739292, '["2025-02-10",1739199600.0,"USD",0.0,[["10","MUG","Mug",3.0,20.0,0.0,0.0],["11","BOWL","Bowl",3.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",3.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",3.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",3.0,30.0,0.0,0.0]]]');
INSERT INTO public.shop_orders VALUES ('17', 739293, '["2025-02-11",1739286000.0,"USD",0.0,[["10","MUG","Mug",4.0,20.0,0.0,0.0],["11","BOWL","Bowl",4.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",4.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",4.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",4.0,30.0,0.0,0.0]]]');
INSERT INTO public.shop_orders VALUES ('18', 739294, '["2025-02-12",1739372400.0,"USD",0.0,[["10","MUG","Mug",2.0,20.0,0.0,0.0],["11","BOWL","Bowl",2.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",2.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",2.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",2.0,30.0,0.0,0.0]]]');
INSERT INTO public.shop_orders VALUES ('19', 739295, '["2025-02-13",1739458800.0,"USD",0.0,[["10","MUG","Mug",3.0,20.0,0.0,0.0],["11","BOWL","Bowl",3.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",3.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",3.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",3.0,30.0,0.0,0.0]]]');
INSERT INTO public.shop_orders VALUES ('20', 739296, '["2025-02-14",1739545200.0,"USD",0.0,[["10","MUG","Mug",4.0,20.0,0.0,0.0],["11","BOWL","Bowl",4.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",4.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",4.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",4.0,30.0,0.0,0.0]]]');
INSERT INTO public.shop_orders VALUES ('21', 739297, '["2025-02-15",1739631600.0,"USD",0.0,[["10","MUG","Mug",2.0,20.0,0.0,0.0],["11","BOWL","Bowl",2.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",2.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",2.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",2.0,30.0,0.0,0.0]]]');
INSERT INTO public.shop_orders VALUES ('22', 739298, '["2025-02-16",1739718000.0,"USD",0.0,[["10","MUG","Mug",3.0,20.0,0.0,0.0],["11","BOWL","Bowl",3.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",3.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",3.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",3.0,30.0,0.0,0.0]]]');
INSERT INTO public.shop_orders VALUES ('23', 739299, '["2025-02-17",1739804400.0,"USD",0.0,[["10","MUG","Mug",4.0,20.0,0.0,0.0],["11","BOWL","Bowl",4.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",4.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",4.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",4.0,30.0,0.0,0.0]]]');
INSERT INTO public.shop_orders VALUES ('24', 739300, '["2025-02-18",1739890800.0,"USD",0.0,[["10","MUG","Mug",2.0,20.0,0.0,0.0],["11","BOWL","Bowl",2.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",2.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",2.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",2.0,30.0,0.0,0.0]]]');
INSERT INTO public.shop_orders VALUES ('25', 739301, '["2025-02-19",1739977200.0,"USD",0.0,[["10","MUG","Mug",3.0,20.0,0.0,0.0],["11","BOWL","Bowl",3.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",3.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",3.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",3.0,30.0,0.0,0.0]]]');
INSERT INTO public.shop_orders VALUES ('26', 739302, '["2025-02-20",1740063600.0,"USD",0.0,[["10","MUG","Mug",4.0,20.0,0.0,0.0],["11","BOWL","Bowl",4.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",4.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",4.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",4.0,30.0,0.0,0.0]]]');
INSERT INTO public.shop_orders VALUES ('27', 739303, '["2025-02-21",1740150000.0,"USD",0.0,[["10","MUG","Mug",2.0,20.0,0.0,0.0],["11","BOWL","Bowl",2.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",2.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",2.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",2.0,30.0,0.0,0.0]]]');
INSERT INTO public.shop_orders VALUES ('28', 739304, '["2025-02-22",1740236400.0,"USD",0.0,[["10","MUG","Mug",3.0,20.0,0.0,0.0],["11","BOWL","Bowl",3.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",3.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",3.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",3.0,30.0,0.0,0.0]]]');
INSERT INTO public.shop_orders VALUES ('29', 739305, '["2025-02-23",1740322800.0,"USD",0.0,[["10","MUG","Mug",4.0,20.0,0.0,0.0],["11","BOWL","Bowl",4.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",4.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",4.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",4.0,30.0,0.0,0.0]]]');
INSERT INTO public.shop_orders VALUES ('30', 739306, '["2025-02-24",1740409200.0,"USD",0.0,[["10","MUG","Mug",2.0,20.0,0.0,0.0],["11","BOWL","Bowl",2.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",2.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",2.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",2.0,30.0,0.0,0.0]]]');
INSERT INTO public.shop_orders VALUES ('31', 739307, '["2025-02-25",1740495600.0,"USD",0.0,[["10","MUG","Mug",3.0,20.0,0.0,0.0],["11","BOWL","Bowl",3.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",3.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",3.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",3.0,30.0,0.0,0.0]]]');
INSERT INTO public.shop_orders VALUES ('32', 739308, '["2025-02-26",1740582000.0,"USD",0.0,[["10","MUG","Mug",4.0,20.0,0.0,0.0],["11","BOWL","Bowl",4.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",4.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",4.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",4.0,30.0,0.0,0.0]]]');
INSERT INTO public.shop_orders VALUES ('33', 739309, '["2025-02-27",1740668400.0,"USD",0.0,[["10","MUG","Mug",2.0,20.0,0.0,0.0],["11","BOWL","Bowl",2.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",2.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",2.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",2.0,30.0,0.0,0.0]]]');
INSERT INTO public.shop_orders VALUES ('34', 739310, '["2025-02-28",1740754800.0,"USD",0.0,[["10","MUG","Mug",3.0,20.0,0.0,0.0],["11","BOWL","Bowl",3.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",3.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",3.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",3.0,30.0,0.0,0.0]]]');
INSERT INTO public.shop_orders VALUES ('35', 739311, '["2025-03-01",1740841200.0,"USD",0.0,[["10","MUG","Mug",3.0,20.0,0.0,0.0],["11","BOWL","Bowl",3.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",3.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",3.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",3.0,30.0,0.0,0.0]]]');
INSERT INTO public.shop_orders VALUES ('36', 739312, '["2025-03-02",1740927600.0,"USD",0.0,[["10","MUG","Mug",4.0,20.0,0.0,0.0],["11","BOWL","Bowl",4.0,40.0,0.0,0.0],["12/13","TEE-S","Tee - S",4.0,30.0,0.0,0.0],["12/14","TEE-M","Tee - M",4.0,30.0,0.0,0.0],["12/15","TEE-L","Tee - L",4.0,30.0,0.0,0.0]]]');
INSERT INTO public.stock_counts VALUES (6, 739705, false, 300);
INSERT INTO public.stock_counts VALUES (7, 739705, false, 20);
INSERT INTO public.sync_state VALUES (1, 6, '{"url":"http://shop.invalid","cursor":"{\"since\":\"2025-03-03T12:00:00-05:00\",\"began\":null,\"stage\":0,\"place\":[0,0]}","first_day":null,"last_day":"2025-03-02","changed_from":null}', '{"read_at":"2025-03-03T12:00:00-05:00","read_whole_at":"2025-03-03T12:00:00-05:00","products":{"10":[{"key":"10","address":"10","sku":"MUG","title":"Mug","group":"Kitchen","price":20.0,"reduces_by":"sale_price","cost":8.0}],"11":[{"key":"11","address":"11","sku":"BOWL","title":"Bowl","group":"Kitchen","price":40.0,"reduces_by":"sale_price","cost":16.0}],"12":[{"key":"13","address":"12/13","sku":"TEE-S","title":"Tee - S","parent":"12","parent_sku":"TEE","family":"TEE","group":"Kitchen","price":30.0,"reduces_by":"sale_price","cost":12.0},{"key":"14","address":"12/14","sku":"TEE-M","title":"Tee - M","parent":"12","parent_sku":"TEE","family":"TEE","group":"Kitchen","price":30.0,"reduces_by":"sale_price","cost":12.0},{"key":"15","address":"12/15","sku":"TEE-L","title":"Tee - L","parent":"12","parent_sku":"TEE","family":"TEE","group":"Kitchen","price":30.0,"reduces_by":"sale_price","cost":12.0}]}}', '2027-01-02T10:59:31.795345+00:00', NULL, NULL);
SELECT pg_catalog.setval('public.changes_id_seq', 20, true);
SELECT pg_catalog.setval('public.events_id_seq', 1, false);
SELECT pg_catalog.setval('public.products_id_seq', 7, true);
SELECT pg_catalog.setval('public.proposals_id_seq', 2, true);
SELECT pg_catalog.setval('public.quotes_id_seq', 6, true);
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
