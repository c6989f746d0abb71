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
CREATE TABLE public.alembic_version_board (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.board_closed_rounds (
    number bigint NOT NULL,
    prices json NOT NULL,
    posted json NOT NULL,
    demands json NOT NULL,
    sold_out json NOT NULL
);
CREATE TABLE public.board_market (
    id integer NOT NULL,
    description json NOT NULL,
    seed bigint NOT NULL
);
CREATE TABLE public.board_open_round (
    id integer NOT NULL,
    number bigint NOT NULL,
    opened_at double precision NOT NULL,
    last_prices json NOT NULL,
    sealed json NOT NULL,
    first_posted_at double precision
);
INSERT INTO public.alembic_version_board VALUES ('0001');
INSERT INTO public.board_closed_rounds VALUES (0, '[1.5, 1.2, 2.0]', '[true, true, true]', '[0.13247528163415567, 0.4136315022859945, 0.2191553877472056]', '[false, false, false]');
INSERT INTO public.board_closed_rounds VALUES (1, '[0.7, 1.2, 1.4]', '[true, false, true]', '[0.4354057759982722, 0.2823258816480682, 0.2607221163718169]', '[false, false, false]');
INSERT INTO public.board_market VALUES (1, '{"name": "paper-3", "price_min": [0.0], "price_max": [3.0], "unit_cost": [0.0], "demand": {"family": "single-index", "link": "normal", "weights": [[-1.8856180831641267, 0.4714045207910318, 0.4714045207910318], [0.2357022603955159, -0.9428090415820634, 0.2357022603955159], [0.15713484026367724, 0.15713484026367724, -0.6285393610547089]], "intercepts": [0.0], "size": [1.0]}, "noise": {"kind": "uniform", "half_width": 0.05}}', 11);
INSERT INTO public.board_open_round VALUES (1, 2, 1800000005, '[0.7, 1.2, 1.4]', '[0.625, null, null]', 1800000005);
ALTER TABLE ONLY public.alembic_version_board
    ADD CONSTRAINT alembic_version_board_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.board_closed_rounds
    ADD CONSTRAINT board_closed_rounds_pkey PRIMARY KEY (number);
ALTER TABLE ONLY public.board_market
    ADD CONSTRAINT board_market_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.board_open_round
    ADD CONSTRAINT board_open_round_pkey PRIMARY KEY (id);
