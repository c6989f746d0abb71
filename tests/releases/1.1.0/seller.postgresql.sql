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
CREATE TABLE public.alembic_version_seller (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.footings (
    product_id bigint NOT NULL,
    base_price double precision,
    revision bigint NOT NULL,
    knowledge bigint NOT NULL
);
CREATE TABLE public.knowledge (
    version bigint NOT NULL,
    digest text NOT NULL,
    changes bigint NOT NULL,
    due bigint NOT NULL,
    content text NOT NULL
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
    holdout double precision NOT NULL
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
    token bigint
);
CREATE SEQUENCE public.products_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.products_id_seq OWNED BY public.products.id;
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
ALTER TABLE ONLY public.products ALTER COLUMN id SET DEFAULT nextval('public.products_id_seq'::regclass);
ALTER TABLE ONLY public.quotes ALTER COLUMN id SET DEFAULT nextval('public.quotes_id_seq'::regclass);
INSERT INTO public.alembic_version_seller VALUES ('0003');
INSERT INTO public.footings VALUES (1, 22, 20, 0);
INSERT INTO public.footings VALUES (2, 14.41, 29, 0);
INSERT INTO public.footings VALUES (4, 22, 20, 1);
INSERT INTO public.footings VALUES (5, 22, 20, 1);
INSERT INTO public.knowledge VALUES (1, 'af321941358818ff3ef5b38fffd162e6', 40, 44, '{"format":1,"version":1,"lenders":2,"is_credible":false,"groups":{"china":[0,1088.6399999999999,0.0]},"sensitivity":{"pooled":{"shop":[-0.12498665840458824,-0.0441111291007499,0.0,0.0,-0.00027868525821840665],"shop_covariance":[[0.025184705678037846,-0.0013112265707020427,0.0,0.0,-8.284066241068458e-6],[-0.0013112265707020429,0.08953723313128877,0.0,0.0,-2.923668174694718e-6],[0.0,0.0,0.16000000000000003,0.0,0.0],[0.0,0.0,0.0,0.0256,0.0],[-8.284066241068458e-6,-2.9236681746947187e-6,0.0,0.0,0.022499981528851406]],"group_variance":0.04418149285010567,"product_variance":0.11565930336600513,"groups":[[-6.457174267586954,6.641623174236629,0.7526864226407618,0.0,0.0,0.019021286856841166]]},"weighty":{"cup":[-0.9722283390956045,0.18547190319779916],"mug":[-0.9722283390956045,0.18547190319779916]}},"rivalry":{"pooled":{"shop":[-0.1084292671653738],"shop_covariance":[[0.02342674172188836]],"group_variance":0.016160943679652415,"product_variance":0.027099210572344067,"groups":[[-6.480835513677606,24.764660786261775]]},"weighty":{"cup":[-0.2616969224659381,0.05366103150250408],"mug":[-0.2616969224659381,0.05366103150250408]}},"step":{"pooled":{"shop":[-0.007848185933898402],"shop_covariance":[[0.04514090791638047]],"group_variance":0.0437090314845111,"product_variance":0.022258956494073744,"groups":[[-0.8417063350748776,87.883338675601]]},"weighty":{"cup":[-0.009577541633708553,0.0004984857030472806],"mug":[-0.009577541633708553,0.0004984857030472806]}},"timing":{"mean":0.0,"sd":0.4272001872658766},"context":{},"days":[{"group":null,"rounds":[0.0,1.0,2.0,3.0,4.0,5.0,6.0,7.0,8.0,9.0,10.0,11.0,12.0,13.0,14.0,15.0,16.0,17.0,18.0,19.0],"dated":false,"traffic":[[0.314,-0.2591,-0.2253,-0.2408,0.0458,0.1872,0.2573,-0.8406,-0.3416,-0.6958,-0.0185,0.177,0.0952,0.0341,0.5734,-0.4253,-0.1212,-0.0395,0.4514,-0.0696],[0.314,-0.2591,-0.2253,-0.2408,0.0458,0.1872,0.2573,-0.8406,-0.3416,-0.6958,-0.0185,0.177,0.0952,0.0341,0.5734,-0.4253,-0.1212,-0.0395,0.4514,-0.0696],[0.314,-0.2591,-0.2253,-0.2408,0.0458,0.1872,0.2573,-0.8406,-0.3416,-0.6958,-0.0185,0.177,0.0952,0.0341,0.5734,-0.4253,-0.1212,-0.0395,0.4514,-0.0696],[0.3114,-0.2563,-0.2229,-0.2382,0.0454,0.1855,0.2551,-0.8281,-0.3377,-0.6862,-0.0183,0.1754,0.0943,0.0337,0.5693,-0.4203,-0.1199,-0.0391,0.448,-0.0689],[0.3114,-0.2563,-0.2229,-0.2382,0.0454,0.1855,0.2551,-0.8281,-0.3377,-0.6862,-0.0183,0.1754,0.0943,0.0337,0.5693,-0.4203,-0.1199,-0.0391,0.448,-0.0689]],"prices":[[-0.1555,0.1371,0.148,0.1118,-0.0301,-0.1039,-0.2218,0.2686,0.248,0.2398,-0.0741,-0.0774,0.0308,-0.0311,-0.4768,0.1523,0.0501,0.0491,-0.3762,0.1113],[-0.1555,0.1371,0.148,0.1118,-0.0301,-0.1039,-0.2218,0.2686,0.248,0.2398,-0.0741,-0.0774,0.0308,-0.0311,-0.4768,0.1523,0.0501,0.0491,-0.3762,0.1113],[-0.1555,0.1371,0.148,0.1118,-0.0301,-0.1039,-0.2218,0.2686,0.248,0.2398,-0.0741,-0.0774,0.0308,-0.0311,-0.4768,0.1523,0.0501,0.0491,-0.3762,0.1113],[-0.154,0.1358,0.1465,0.1107,-0.0298,-0.1029,-0.2197,0.266,0.2457,0.2375,-0.0734,-0.0766,0.0305,-0.0308,-0.4722,0.1508,0.0496,0.0487,-0.3726,0.1103],[-0.154,0.1358,0.1465,0.1107,-0.0298,-0.1029,-0.2197,0.266,0.2457,0.2375,-0.0734,-0.0766,0.0305,-0.0308,-0.4722,0.1508,0.0496,0.0487,-0.3726,0.1103]],"sensitivity":{"mean":1.613052568209528,"sd":0.3380911359627679}}]}');
INSERT INTO public.models VALUES (1, '{"format":2,"observations":17,"competitors":["rival"],"context":[],"spans":[{"low":12.14,"mean":20.25294117647059,"high":25.79,"identified":true},{"low":15.93,"mean":19.10235294117647,"high":24.49,"identified":true}],"usual_context":[],"smooth":{"unit":46.28502842089618,"reference_prices":[20.25294117647059,19.10235294117647,19.102352941176466],"context_means":[],"context_spreads":[],"knots":[-0.5123685100967591,-0.153619691966012,0.238849588180706,0.740819541069019],"top":0.8245625023816139,"demand_min":0.0,"demand_max":259.79999999999995,"parameters":[0.0,0.0,0.0,1.0,-1.8067377548816632,0.6319166290559203,0.0,0.5895881152886792,0.6273363839939555,0.49004600165942885],"covariance":[9.99996499773977e-9,2.525651468500163e-15,1.1154310181096507e-15,7.272928186214145e-9,2.3871263705718037e-8,-1.9324030156158287e-8,-1.4100284632888306e-16,2.0837189610325928e-8,1.5415951588795218e-8,-2.8447442021561503e-8,-4.402600707663884e-9,9.99999921590848e-9,-2.707650645772591e-16,-9.235622822128094e-9,-4.501206779180043e-9,6.44043618611852e-10,-1.668055773654117e-17,-1.0242041124185063e-9,-8.356334447173324e-9,-1.7456511278377614e-9,2.3070295268552843e-10,9.999999674039797e-9,-4.938379284121765e-9,9.56705063578727e-10,-2.1910509690136596e-10,2.3594449695506038e-18,-3.021148346930501e-9,-6.068531690191066e-9,-3.4765432966537594e-9,1.2678536368400496e-10,0.2990472184047046,0.007471351469195515,-0.00926962127613614,-9.059874376474138e-11,-0.03260939090259082,-0.11175792161873062,-0.06818971647282136,0.00035345676307893005,0.01208883431746462,-0.00022752808054850394,6.646619324525259e-11,0.02249205710682868,-0.007426585093287279,-0.012617818670963421,0.00015105328515104224,0.012309036663787635,-9.823766014103748e-9,-0.008306396715478035,0.006956030161286233,0.00538779666855507,1.303781179115263e-6,9.999999519558904e-9,9.958754375893796e-12,5.7485630283354555e-11,4.913836186097375e-12,8.90327057527351e-13,0.3088650078418393,-0.028701405982840447,0.01236681075877053,0.0005959290649590876,0.2024198719959879,-0.08793832083458106,0.004457423299349873,0.15968998970986364,-0.0025216553201204417,0.00034431596431728145],"degrees_of_freedom":13.48152107579715},"two_step":{"weights":[-0.9450027798002463,0.3270622970778002],"shifts":[],"link":{"s":0.0,"knots":[-18.17113179714757,-16.285468330919056,-14.080717125069828,-10.596386496592359,-4.227903866501716],"values":[-0.7208839334093687,-0.4457806436555374,-0.16272809393060883,0.13830405966299508,0.5623620496888988],"scale":49.349999999999994,"demand_min":0.0,"demand_max":8660.0,"converged":true}},"obstacle":null,"warnings":[],"nudge":0.0,"quality":null,"base_price":null,"guess":null,"knowledge":0,"sources":null,"hidden_step":null,"away_column":false,"weekdays":[],"traffic":[],"doubted":[],"stopped":false}');
INSERT INTO public.models VALUES (2, '{"format":2,"observations":28,"competitors":["rival"],"context":["weekend"],"spans":[{"low":12.03,"mean":19.22214285714286,"high":25.79,"identified":true},{"low":15.32,"mean":19.633571428571432,"high":24.73,"identified":true}],"usual_context":[0.0],"smooth":{"unit":51.723379951870804,"reference_prices":[19.22214285714286,19.633571428571432,19.633571428571425],"context_means":[0.2857142857142857],"context_spreads":[0.45175395145262565],"knots":[-0.6074075750737544,-0.1538284759961552,0.21149264137174847,0.826794290753065],"top":1.0343779132112199,"demand_min":0.0,"demand_max":267.6,"parameters":[0.0,0.0,1.0,0.3876994655566687,-1.5500158899874212,0.6424933012263098,0.0,0.013515955285142846,-0.032982319107011195,0.2747773244069023,0.0,0.0],"covariance":[9.999942566858089e-9,-2.121574170313253e-15,2.515433357167101e-8,-8.647646698040976e-9,2.1546093894733263e-8,-1.6106208185645897e-8,-4.4050259246731694e-16,8.43013996638191e-10,-4.315422674571042e-9,3.247699237063457e-8,-1.0752575393275117e-8,-3.736603359343308e-8,-5.766791343618501e-9,9.999998699039021e-9,-2.9534384252491662e-9,-1.3219987120380502e-8,-4.700599548193506e-9,-3.7902659068799997e-10,-8.173812695029637e-17,-9.968119327488775e-11,1.0002984654557182e-9,3.888689874010368e-9,-7.434505174059241e-9,-3.1957263760425133e-9,2.349671412701989e-10,0.12016195202947524,-0.043734556020312634,0.025429846311025735,-0.004042637211976201,1.638373298618199e-10,4.96781322362631e-6,-0.0015902314518936877,-0.08650522700094385,-0.0865764401635261,-0.04737319189674575,0.0015107233327350516,0.24920395957950667,0.013750955435620946,0.002402747706061522,2.9822679088728804e-10,-0.0039055745852343863,0.0006970430143433999,0.019576016080784405,-0.050632585642584146,-0.026369371113054183,0.001024315895337781,0.029619264821227568,-0.0008560332593684903,3.6683101121393053e-10,0.0003484103190014959,0.00033717688761591123,0.017871133030803555,-0.0012933088548038227,-0.015663524383847386,0.0015113023355114257,0.005396067563993622,-9.765217644289834e-9,-0.000041213395528765786,0.000660967596395396,-0.0036767553661570854,-0.005568931119633796,0.01249358267621199,-0.000150571903187488,9.999999102073078e-9,2.892241023922546e-12,3.481672855490696e-11,7.695857839383227e-11,-2.7213616988790343e-10,3.560851804704278e-10,1.3833977202021768e-11,0.003261860963903082,-0.0050526452903512835,-0.001979359624430711,0.0015220511401885567,0.0027183181569701933,-0.00015702980487948326,0.012578099796407413,-0.0015655337993612979,0.0010323039163151304,0.0013642376123754825,0.0002480254165548952,0.29657223343996075,0.020417629648023405,0.045850264026342166,-0.0009185294330537081,0.28033175305134544,-0.040226671902171954,0.0030204391547609395,0.24512645740804812,-0.00018607119042233857,0.00046523612441169216],"degrees_of_freedom":14.29885495038331},"two_step":null,"obstacle":null,"warnings":[],"nudge":1.2488784203969838,"quality":null,"base_price":14.41,"guess":14.41,"knowledge":0,"sources":{"own":{"mean":1.51998690911458,"sd":0.17387695335353176},"assumed":{"mean":2.998774236683753,"sd":1.1395342099398262},"borrowed":null,"shared_sd":0.0,"lenders":0},"hidden_step":[6.214368160225359e-7,{"mean":-0.028383769441063134,"sd":0.04162499777876042}],"away_column":false,"weekdays":[0.9556,1.0052,1.004,1.0013,0.9895,1.0538,0.9905],"traffic":[[739252,1.012],[739253,1.029],[739254,1.092],[739255,1.019],[739256,0.965],[739257,1.007],[739258,0.993],[739259,1.04],[739260,1.019],[739261,1.082],[739262,0.985],[739263,0.953],[739264,1.013],[739265,1.004],[739266,0.962],[739267,1.014],[739268,1.07],[739269,1.008],[739270,0.931],[739271,1.03],[739272,1.019],[739273,0.969],[739274,0.966],[739275,1.074],[739276,0.991],[739277,0.976],[739278,0.968],[739279,1.025]],"doubted":[],"stopped":false}');
INSERT INTO public.models VALUES (4, '{"format":2,"observations":20,"competitors":["rival"],"context":[],"spans":[{"low":12.14,"mean":20.020000000000003,"high":25.79,"identified":true},{"low":15.93,"mean":19.300000000000004,"high":24.49,"identified":true}],"usual_context":[],"smooth":{"unit":43.708571922457295,"reference_prices":[20.02,19.300000000000004,19.3],"context_means":[],"context_spreads":[],"knots":[-0.4060114424324388,-0.08571831668899597,0.2538227976944625,0.7552330087960435],"top":0.9893734738303667,"demand_min":0.0,"demand_max":259.79999999999995,"parameters":[0.0,0.0,-0.030683988283122292,0.15069944235946206,-1.5599383666966955,0.026926947494340166,0.0,0.0326325392535831,0.0,0.0],"covariance":[9.999835853342505e-9,1.015320158411675e-14,-2.1094041328516084e-8,-1.6666761926830832e-8,2.585636631948796e-8,-2.5706569827110062e-8,-1.3624706881860174e-15,2.660216170010002e-8,6.4498186261211725e-9,-4.8024138799547855e-8,-5.51813642020383e-9,9.999998043919844e-9,-5.2107094067711445e-9,-3.301356217885857e-9,-3.420677082292771e-9,1.7094738706725727e-10,-3.2086434856642966e-17,-2.291114148066388e-9,-9.377418292848485e-9,7.752774971804488e-9,1.4855293314292324e-10,0.21642834246582623,-0.1767310120183459,0.0009202028813915212,0.00855736165697137,5.742172004485579e-10,-0.02485368865206573,-0.09472960094137756,-0.0799136591228215,0.0014398201395190763,0.37475487516519107,0.0003002150292738779,0.004403193092416864,2.932690177848191e-10,-0.016238775645169807,-0.06232647777644519,-0.050336727008307984,0.0006500480605075566,0.09238359374131942,-0.0014452040841539172,1.0750753416628296e-9,0.013479087509966282,-0.01106471924504736,-0.0017066276472116053,0.0020724352667250696,0.00782359832854794,-9.503979116742167e-9,0.00783409405583269,-0.0017367544539031651,0.00013019156024417358,0.0007566817828542032,9.999998948914619e-9,6.857338704903457e-10,-2.543145962848058e-10,-1.3056457133422006e-11,7.599279057485388e-11,0.29338042957474186,-0.005309995937080777,0.05333272782221083,0.001412555201086003,0.25073915311573464,0.04445196759389118,0.0012119472549416356,0.20543219636633736,-0.0015513539109342817,0.0002452719791638765],"degrees_of_freedom":15.622372697048679},"two_step":null,"obstacle":null,"warnings":[],"nudge":1.958088036500194,"quality":null,"base_price":20.0,"guess":22.0,"knowledge":1,"sources":{"own":{"mean":1.582890729051438,"sd":0.33262812638071393},"assumed":{"mean":1.7874999999999999,"sd":0.6792499999999999},"borrowed":{"mean":1.443801000237895,"sd":0.7482233557889153},"shared_sd":0.43622086622201905,"lenders":1},"hidden_step":[2.2463581963327906e-11,{"mean":-0.005661527101255226,"sd":0.024673362399362384}],"away_column":false,"weekdays":[1.0,1.0,1.0,1.0,1.0,1.0,1.0],"traffic":[[0,1.163],[1,1.033],[2,1.086],[3,1.012],[4,1.081],[5,1.11],[6,0.994],[7,0.716],[8,1.128],[9,0.789],[10,0.949],[11,1.144],[12,1.244],[13,1.067],[14,0.921],[15,0.899],[16,1.036],[17,1.121],[18,0.952],[19,1.196]],"doubted":[],"stopped":false}');
INSERT INTO public.models VALUES (5, '{"format":2,"observations":20,"competitors":["rival"],"context":[],"spans":[{"low":12.14,"mean":20.020000000000003,"high":25.79,"identified":true},{"low":15.93,"mean":19.300000000000004,"high":24.49,"identified":true}],"usual_context":[],"smooth":{"unit":43.708571922457295,"reference_prices":[20.02,19.300000000000004,19.3],"context_means":[],"context_spreads":[],"knots":[-0.4060114424324388,-0.08571831668899597,0.2538227976944625,0.7552330087960435],"top":0.9893734738303667,"demand_min":0.0,"demand_max":259.79999999999995,"parameters":[0.0,0.0,-0.030683988283122292,0.15069944235946206,-1.5599383666966955,0.026926947494340166,0.0,0.0326325392535831,0.0,0.0],"covariance":[9.999835853342505e-9,1.015320158411675e-14,-2.1094041328516084e-8,-1.6666761926830832e-8,2.585636631948796e-8,-2.5706569827110062e-8,-1.3624706881860174e-15,2.660216170010002e-8,6.4498186261211725e-9,-4.8024138799547855e-8,-5.51813642020383e-9,9.999998043919844e-9,-5.2107094067711445e-9,-3.301356217885857e-9,-3.420677082292771e-9,1.7094738706725727e-10,-3.2086434856642966e-17,-2.291114148066388e-9,-9.377418292848485e-9,7.752774971804488e-9,1.4855293314292324e-10,0.21642834246582623,-0.1767310120183459,0.0009202028813915212,0.00855736165697137,5.742172004485579e-10,-0.02485368865206573,-0.09472960094137756,-0.0799136591228215,0.0014398201395190763,0.37475487516519107,0.0003002150292738779,0.004403193092416864,2.932690177848191e-10,-0.016238775645169807,-0.06232647777644519,-0.050336727008307984,0.0006500480605075566,0.09238359374131942,-0.0014452040841539172,1.0750753416628296e-9,0.013479087509966282,-0.01106471924504736,-0.0017066276472116053,0.0020724352667250696,0.00782359832854794,-9.503979116742167e-9,0.00783409405583269,-0.0017367544539031651,0.00013019156024417358,0.0007566817828542032,9.999998948914619e-9,6.857338704903457e-10,-2.543145962848058e-10,-1.3056457133422006e-11,7.599279057485388e-11,0.29338042957474186,-0.005309995937080777,0.05333272782221083,0.001412555201086003,0.25073915311573464,0.04445196759389118,0.0012119472549416356,0.20543219636633736,-0.0015513539109342817,0.0002452719791638765],"degrees_of_freedom":15.622372697048679},"two_step":null,"obstacle":null,"warnings":[],"nudge":1.958088036500194,"quality":null,"base_price":20.0,"guess":22.0,"knowledge":1,"sources":{"own":{"mean":1.582890729051438,"sd":0.33262812638071393},"assumed":{"mean":1.7874999999999999,"sd":0.6792499999999999},"borrowed":{"mean":1.443801000237895,"sd":0.7482233557889153},"shared_sd":0.43622086622201905,"lenders":1},"hidden_step":[2.2463581963327906e-11,{"mean":-0.005661527101255226,"sd":0.024673362399362384}],"away_column":false,"weekdays":[1.0,1.0,1.0,1.0,1.0,1.0,1.0],"traffic":[[0,1.163],[1,1.033],[2,1.086],[3,1.012],[4,1.081],[5,1.11],[6,0.994],[7,0.716],[8,1.128],[9,0.789],[10,0.949],[11,1.144],[12,1.244],[13,1.067],[14,0.921],[15,0.899],[16,1.036],[17,1.121],[18,0.952],[19,1.196]],"doubted":[],"stopped":false}');
INSERT INTO public.observations VALUES (1, 0, 16.8, 66.7, false, 20, '{"rival":21.92}', '{}');
INSERT INTO public.observations VALUES (1, 1, 22.58, 37.4, false, 20, '{"rival":19.42}', '{}');
INSERT INTO public.observations VALUES (1, 2, 22.83, 38.7, false, 20, '{"rival":18.27}', '{}');
INSERT INTO public.observations VALUES (1, 3, 22.01, 38.1, false, 20, '{"rival":16.65}', '{}');
INSERT INTO public.observations VALUES (1, 4, 19.07, 50.9, false, 20, '{"rival":20.97}', '{}');
INSERT INTO public.observations VALUES (1, 5, 17.7, 58.7, false, 20, '{"rival":18.9}', '{}');
INSERT INTO public.observations VALUES (1, 6, 15.71, 63, false, 20, '{"rival":17.59}', '{}');
INSERT INTO public.observations VALUES (1, 7, 25.79, 20.7, false, 20, '{"rival":16.79}', '{}');
INSERT INTO public.observations VALUES (1, 8, 25.26, 34.4, false, 20, '{"rival":23.42}', '{}');
INSERT INTO public.observations VALUES (1, 9, 25.05, 24, false, 20, '{"rival":16.82}', '{}');
INSERT INTO public.observations VALUES (1, 10, 18.24, 47.7, false, 20, '{"rival":15.93}', '{}');
INSERT INTO public.observations VALUES (1, 11, 18.18, 58.1, false, 20, '{"rival":20.13}', '{}');
INSERT INTO public.observations VALUES (1, 12, 20.28, 53.5, false, 20, '{"rival":24.49}', '{}');
INSERT INTO public.observations VALUES (1, 13, 19.05, 50.3, false, 20, '{"rival":18.13}', '{}');
INSERT INTO public.observations VALUES (1, 14, 12.14, 86.6, false, 20, '{"rival":22.15}', '{}');
INSERT INTO public.observations VALUES (1, 15, 22.93, 31.6, false, 20, '{"rival":16.46}', '{}');
INSERT INTO public.observations VALUES (1, 16, 20.68, 43, false, 20, '{"rival":16.7}', '{}');
INSERT INTO public.observations VALUES (1, 17, 20.66, 46.7, false, 20, '{"rival":19.66}', '{}');
INSERT INTO public.observations VALUES (1, 18, 13.44, 76.6, false, 20, '{"rival":20.41}', '{}');
INSERT INTO public.observations VALUES (1, 19, 22, 45.3, false, 20, '{"rival":21.19}', '{}');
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
INSERT INTO public.observations VALUES (4, 0, 16.8, 66.7, false, 20, '{"rival":21.92}', '{}');
INSERT INTO public.observations VALUES (4, 1, 22.58, 37.4, false, 20, '{"rival":19.42}', '{}');
INSERT INTO public.observations VALUES (4, 2, 22.83, 38.7, false, 20, '{"rival":18.27}', '{}');
INSERT INTO public.observations VALUES (4, 3, 22.01, 38.1, false, 20, '{"rival":16.65}', '{}');
INSERT INTO public.observations VALUES (4, 4, 19.07, 50.9, false, 20, '{"rival":20.97}', '{}');
INSERT INTO public.observations VALUES (4, 5, 17.7, 58.7, false, 20, '{"rival":18.9}', '{}');
INSERT INTO public.observations VALUES (4, 6, 15.71, 63, false, 20, '{"rival":17.59}', '{}');
INSERT INTO public.observations VALUES (4, 7, 25.79, 20.7, false, 20, '{"rival":16.79}', '{}');
INSERT INTO public.observations VALUES (4, 8, 25.26, 34.4, false, 20, '{"rival":23.42}', '{}');
INSERT INTO public.observations VALUES (4, 9, 25.05, 24, false, 20, '{"rival":16.82}', '{}');
INSERT INTO public.observations VALUES (4, 10, 18.24, 47.7, false, 20, '{"rival":15.93}', '{}');
INSERT INTO public.observations VALUES (4, 11, 18.18, 58.1, false, 20, '{"rival":20.13}', '{}');
INSERT INTO public.observations VALUES (4, 12, 20.28, 53.5, false, 20, '{"rival":24.49}', '{}');
INSERT INTO public.observations VALUES (4, 13, 19.05, 50.3, false, 20, '{"rival":18.13}', '{}');
INSERT INTO public.observations VALUES (4, 14, 12.14, 86.6, false, 20, '{"rival":22.15}', '{}');
INSERT INTO public.observations VALUES (4, 15, 22.93, 31.6, false, 20, '{"rival":16.46}', '{}');
INSERT INTO public.observations VALUES (4, 16, 20.68, 43, false, 20, '{"rival":16.7}', '{}');
INSERT INTO public.observations VALUES (4, 17, 20.66, 46.7, false, 20, '{"rival":19.66}', '{}');
INSERT INTO public.observations VALUES (4, 18, 13.44, 76.6, false, 20, '{"rival":20.41}', '{}');
INSERT INTO public.observations VALUES (4, 19, 22, 45.3, false, 20, '{"rival":21.19}', '{}');
INSERT INTO public.observations VALUES (5, 0, 16.8, 66.7, false, 20, '{"rival":21.92}', '{}');
INSERT INTO public.observations VALUES (5, 1, 22.58, 37.4, false, 20, '{"rival":19.42}', '{}');
INSERT INTO public.observations VALUES (5, 2, 22.83, 38.7, false, 20, '{"rival":18.27}', '{}');
INSERT INTO public.observations VALUES (5, 3, 22.01, 38.1, false, 20, '{"rival":16.65}', '{}');
INSERT INTO public.observations VALUES (5, 4, 19.07, 50.9, false, 20, '{"rival":20.97}', '{}');
INSERT INTO public.observations VALUES (5, 5, 17.7, 58.7, false, 20, '{"rival":18.9}', '{}');
INSERT INTO public.observations VALUES (5, 6, 15.71, 63, false, 20, '{"rival":17.59}', '{}');
INSERT INTO public.observations VALUES (5, 7, 25.79, 20.7, false, 20, '{"rival":16.79}', '{}');
INSERT INTO public.observations VALUES (5, 8, 25.26, 34.4, false, 20, '{"rival":23.42}', '{}');
INSERT INTO public.observations VALUES (5, 9, 25.05, 24, false, 20, '{"rival":16.82}', '{}');
INSERT INTO public.observations VALUES (5, 10, 18.24, 47.7, false, 20, '{"rival":15.93}', '{}');
INSERT INTO public.observations VALUES (5, 11, 18.18, 58.1, false, 20, '{"rival":20.13}', '{}');
INSERT INTO public.observations VALUES (5, 12, 20.28, 53.5, false, 20, '{"rival":24.49}', '{}');
INSERT INTO public.observations VALUES (5, 13, 19.05, 50.3, false, 20, '{"rival":18.13}', '{}');
INSERT INTO public.observations VALUES (5, 14, 12.14, 86.6, false, 20, '{"rival":22.15}', '{}');
INSERT INTO public.observations VALUES (5, 15, 22.93, 31.6, false, 20, '{"rival":16.46}', '{}');
INSERT INTO public.observations VALUES (5, 16, 20.68, 43, false, 20, '{"rival":16.7}', '{}');
INSERT INTO public.observations VALUES (5, 17, 20.66, 46.7, false, 20, '{"rival":19.66}', '{}');
INSERT INTO public.observations VALUES (5, 18, 13.44, 76.6, false, 20, '{"rival":20.41}', '{}');
INSERT INTO public.observations VALUES (5, 19, 22, 45.3, false, 20, '{"rival":21.19}', '{}');
INSERT INTO public.observations VALUES (4, 20, 21.625789106062218, 70, false, 21, '{"rival":null}', '{}');
INSERT INTO public.observations VALUES (5, 20, 20, 70, false, 21, '{"rival":null}', '{}');
INSERT INTO public.offers VALUES (1, 20, 20.25, 0);
INSERT INTO public.offers VALUES (2, 739281, 21.206945097423045, 0);
INSERT INTO public.offers VALUES (2, 739282, 21.35, 0);
INSERT INTO public.offers VALUES (4, 20, 21.625789106062218, 0.5);
INSERT INTO public.offers VALUES (5, 20, 20, -0.5);
INSERT INTO public.products VALUES (1, 'paper', 'paper', 20, 20, false, 1, '{"size":19,"through":18,"stale":false,"failed":false,"phase":"best_response","base_price":null,"knowledge":0}', '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"spe-br","horizon":100,"s":0.0,"demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7,"tick":0.01,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}', '{"rival":[19,21.19]}', '[[4,19.07,50.9,{"rival":20.97},{},false],[5,17.7,58.7,{"rival":18.9},{},false],[6,15.71,63.0,{"rival":17.59},{},false],[7,25.79,20.7,{"rival":16.79},{},false],[8,25.26,34.4,{"rival":23.42},{},false],[9,25.05,24.0,{"rival":16.82},{},false],[10,18.24,47.7,{"rival":15.93},{},false],[11,18.18,58.1,{"rival":20.13},{},false],[12,20.28,53.5,{"rival":24.49},{},false],[13,19.05,50.3,{"rival":18.13},{},false],[14,12.14,86.6,{"rival":22.15},{},false],[15,22.93,31.6,{"rival":16.46},{},false],[16,20.68,43.0,{"rival":16.7},{},false],[17,20.66,46.7,{"rival":19.66},{},false],[18,13.44,76.6,{"rival":20.41},{},false],[19,22.0,45.3,{"rival":21.19},{},false]]', NULL, 4673238265660252664);
INSERT INTO public.products VALUES (2, 'Café / crème 250 g', 'cafe / creme 250 g', 31, 30, true, 2, '{"size":28,"through":739279,"stale":false,"failed":false,"phase":"best_response","base_price":14.41,"knowledge":0}', '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7,"tick":0.05,"price_ending":null,"max_change":null,"context":["weekend"],"half_life":null,"group":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}', '{"rival":[739281,19.91]}', '[[739266,12.14,86.6,{"rival":22.15},{"weekend":0.0},false],[739267,22.93,31.6,{"rival":16.46},{"weekend":0.0},false],[739268,20.68,43.0,{"rival":16.7},{"weekend":0.0},false],[739269,20.66,46.7,{"rival":19.66},{"weekend":1.0},false],[739270,13.44,76.6,{"rival":20.41},{"weekend":1.0},false],[739271,22.0,45.3,{"rival":21.19},{"weekend":0.0},false],[739272,20.34,55.7,{"rival":24.61},{"weekend":0.0},false],[739273,12.75,69.4,{"rival":15.32},{"weekend":0.0},false],[739274,14.11,77.6,{"rival":23.61},{"weekend":0.0},false],[739275,20.66,56.1,{"rival":23.74},{"weekend":0.0},false],[739276,16.98,55.6,{"rival":15.33},{"weekend":1.0},false],[739277,20.69,37.8,{"rival":15.49},{"weekend":1.0},false],[739278,12.03,89.2,{"rival":24.73},{"weekend":0.0},false],[739279,20.26,49.5,{"rival":20.91},{"weekend":0.0},false],[739280,14.41,70.3,{"rival":16.98},{"weekend":0.0},false],[739281,23.44,32.5,{"rival":19.91},{"weekend":0.0},false]]', NULL, 4920531079692100274);
INSERT INTO public.products VALUES (5, 'mug', 'mug', 21, 21, false, 1, '{"size":20,"through":19,"stale":false,"failed":false,"phase":"best_response","base_price":null,"knowledge":1}', '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7,"tick":null,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"china","base_price":20.0,"tax_rate":0.1,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.5,"holdout_by":"product"}', '{"rival":[20,Infinity]}', '[[5,17.7,58.7,{"rival":18.9},{},false],[6,15.71,63.0,{"rival":17.59},{},false],[7,25.79,20.7,{"rival":16.79},{},false],[8,25.26,34.4,{"rival":23.42},{},false],[9,25.05,24.0,{"rival":16.82},{},false],[10,18.24,47.7,{"rival":15.93},{},false],[11,18.18,58.1,{"rival":20.13},{},false],[12,20.28,53.5,{"rival":24.49},{},false],[13,19.05,50.3,{"rival":18.13},{},false],[14,12.14,86.6,{"rival":22.15},{},false],[15,22.93,31.6,{"rival":16.46},{},false],[16,20.68,43.0,{"rival":16.7},{},false],[17,20.66,46.7,{"rival":19.66},{},false],[18,13.44,76.6,{"rival":20.41},{},false],[19,22.0,45.3,{"rival":21.19},{},false],[20,20.0,70.0,{"rival":null},{},false]]', 'china', 8480878477457029399);
INSERT INTO public.products VALUES (4, 'cup', 'cup', 21, 21, false, 1, '{"size":20,"through":19,"stale":false,"failed":false,"phase":"best_response","base_price":null,"knowledge":1}', '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","seed":7,"tick":null,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"china","base_price":20.0,"tax_rate":0.1,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.5,"holdout_by":"product"}', '{"rival":[20,Infinity]}', '[[5,17.7,58.7,{"rival":18.9},{},false],[6,15.71,63.0,{"rival":17.59},{},false],[7,25.79,20.7,{"rival":16.79},{},false],[8,25.26,34.4,{"rival":23.42},{},false],[9,25.05,24.0,{"rival":16.82},{},false],[10,18.24,47.7,{"rival":15.93},{},false],[11,18.18,58.1,{"rival":20.13},{},false],[12,20.28,53.5,{"rival":24.49},{},false],[13,19.05,50.3,{"rival":18.13},{},false],[14,12.14,86.6,{"rival":22.15},{},false],[15,22.93,31.6,{"rival":16.46},{},false],[16,20.68,43.0,{"rival":16.7},{},false],[17,20.66,46.7,{"rival":19.66},{},false],[18,13.44,76.6,{"rival":20.41},{},false],[19,22.0,45.3,{"rival":21.19},{},false],[20,21.625789106062218,70.0,{"rival":null},{},false]]', 'china', 3498989477887733022);
INSERT INTO public.quotes VALUES (1, 1, 20, 3697953050923218378, false, '2026-12-24T10:47:50.636080Z', 1, 1, '', '', '\x01000000000040344059c4d4198c3f3440f964653914a848404fa1f17bafe08240232b951a19509e4a8b32cb1273c0458ba125ad53e790eae48103069a8e80f189bd2790689e6a6191969a9896649666966806540400');
INSERT INTO public.quotes VALUES (2, 2, 739281, 7078399197104566093, true, '2026-12-24T10:47:51.673225Z', 1, 1, '', '', '\x01e07f995afa343540de3695db43f5334087aaa776d5594540dc5fb77aaf9f8140232b951a51219516659625e68093aaa9a1b1b989250c58d032a982c287fcbacb9094844aab14060e37b05fccf42c2d289d4d010d56a6e6a5609b5431a07f1246f80d942ab0a7e314235363c31453e36483946473607a062a0200');
INSERT INTO public.quotes VALUES (3, 2, 739282, 248967224219584239, true, '2026-12-24T10:47:51.791672Z', 1, 2, '', '', '\x019a99999999593540c96852a9081b344081ac3413d9f446405626d3b87e278340232b951a1b509e4a8b32cb127320559785b929ad5b08866457588674499df4e95f80c31c964ed03304c93331a081ced4bc146c133206f44ffe70bf81529425f63c9062646a6c98626a9c6c90926c0ecc0b404500');
INSERT INTO public.quotes VALUES (4, 4, 20, -8441595666739564603, false, '2026-12-24T10:47:52.096177Z', 1, 1, '', '', '\x01f5ba00b733a03540ff2ff0f8789537400865dd84fb8b43402995c03f2f7d7c40232b951a19a0a752a5a2ccb2c41c2592132b4dd3a5b19ea90505e9d250cf92f84285a623eee0c0c51ead66e6a9a626c94669c68669e666e666a0961f501d00');
INSERT INTO public.quotes VALUES (5, 5, 20, -4965219499356434400, false, '2026-12-24T10:47:52.323764Z', 1, 1, '', '', '\x010000000000003440ff2ff0f878953740d8ce15aac1174640faefd54c3c1e7c40232b951a19a0a752a5a2ccb2c41c2592132bf67449a3a13e50b96b40bf71727090608f0c33f354539364a33463c33473337333507b0da80e00');
INSERT INTO public.settings_versions VALUES (1, 1, '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"spe-br","horizon":100,"s":0.0,"demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.01,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (2, 1, '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":null,"price_ending":null,"max_change":null,"context":["weekend"],"half_life":null,"group":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (2, 2, '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":0.05,"price_ending":null,"max_change":null,"context":["weekend"],"half_life":null,"group":null,"base_price":null,"tax_rate":0.0,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.0,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (4, 1, '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":null,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"china","base_price":20.0,"tax_rate":0.1,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.5,"holdout_by":"product"}');
INSERT INTO public.settings_versions VALUES (5, 1, '{"price_min":10.0,"price_max":30.0,"competitors":["rival"],"unit_cost":8.0,"policy":"adaptive","horizon":null,"s":"auto","demand_min":null,"demand_max":null,"exploration_rounds":null,"exploration_mean":null,"exploration_sd":null,"kappa":null,"solver":"active-set","tick":null,"price_ending":null,"max_change":null,"context":[],"half_life":null,"group":"china","base_price":20.0,"tax_rate":0.1,"fee_rate":0.0,"min_margin":null,"hold_rounds":null,"holdout":0.5,"holdout_by":"product"}');
INSERT INTO public.shop_changes VALUES (13, 20);
INSERT INTO public.shop_changes VALUES (5, 20);
INSERT INTO public.shop_changes VALUES (11, 1);
INSERT INTO public.shop_changes VALUES (9, 1);
SELECT pg_catalog.setval('public.products_id_seq', 5, true);
SELECT pg_catalog.setval('public.quotes_id_seq', 5, true);
ALTER TABLE ONLY public.alembic_version_seller
    ADD CONSTRAINT alembic_version_seller_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.footings
    ADD CONSTRAINT footings_pkey PRIMARY KEY (product_id);
ALTER TABLE ONLY public.knowledge
    ADD CONSTRAINT knowledge_pkey PRIMARY KEY (version);
ALTER TABLE ONLY public.models
    ADD CONSTRAINT models_pkey PRIMARY KEY (product_id);
ALTER TABLE ONLY public.observations
    ADD CONSTRAINT observations_pkey PRIMARY KEY (product_id, round);
ALTER TABLE ONLY public.offers
    ADD CONSTRAINT offers_pkey PRIMARY KEY (product_id, round);
ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_name_key UNIQUE (name);
ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.quotes
    ADD CONSTRAINT quotes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.quotes
    ADD CONSTRAINT quotes_product_id_round_fingerprint_key UNIQUE (product_id, round, fingerprint);
ALTER TABLE ONLY public.settings_versions
    ADD CONSTRAINT settings_versions_pkey PRIMARY KEY (product_id, version);
ALTER TABLE ONLY public.shop_changes
    ADD CONSTRAINT shop_changes_pkey PRIMARY KEY (slot);
CREATE INDEX products_by_group ON public.products USING btree (group_name);
CREATE INDEX products_by_search_name ON public.products USING btree (search_name);
CREATE INDEX quotes_in_order ON public.quotes USING btree (product_id, id);
ALTER TABLE ONLY public.footings
    ADD CONSTRAINT footings_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.models
    ADD CONSTRAINT models_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.observations
    ADD CONSTRAINT observations_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.offers
    ADD CONSTRAINT offers_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.quotes
    ADD CONSTRAINT quotes_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.settings_versions
    ADD CONSTRAINT settings_versions_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id) ON DELETE CASCADE;
